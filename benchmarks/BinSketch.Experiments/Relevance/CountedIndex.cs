namespace BinSketch.Experiments.Relevance;

/// <summary>
/// The two usual rankings of text search, which unlike a set know how often a word occurs in a text and in a query.
/// </summary>
internal sealed class CountedIndex
{
    // The defaults of Lucene.
    private const double K1 = 1.2;
    private const double B = 0.75;

    private readonly Dictionary<string, (int Text, int Count)[]> _postings;
    private readonly double[] _relativeLengths;
    private readonly double[] _norms;

    public CountedIndex(IReadOnlyList<string[]> texts)
    {
        _postings = texts
            .SelectMany(
                (words, text) =>
                    words.CountBy(word => word).Select(counted => (Word: counted.Key, Text: text, Count: counted.Value))
            )
            .GroupBy(posting => posting.Word, posting => (posting.Text, posting.Count))
            .ToDictionary(postings => postings.Key, postings => postings.ToArray());
        var meanLength = texts.Average(words => words.Length);
        _relativeLengths = [.. texts.Select(words => words.Length / meanLength)];
        _norms = new double[texts.Count];
        foreach (var (text, words) in texts.Index())
        {
            var weights = words
                .CountBy(word => word)
                .Select(counted => counted.Value * TfIdfWeight(_postings[counted.Key].Length));
            _norms[text] = Math.Sqrt(weights.Sum(weight => weight * weight));
        }
    }

    private int Texts => _norms.Length;

    /// <summary>The score of each text.</summary>
    public float[] Bm25(string[] query)
    {
        var scores = new float[Texts];
        foreach (var (postings, repeats) in PostingsOf(query))
        {
            var weight = repeats * Math.Log(1 + ((Texts - postings.Length + 0.5) / (postings.Length + 0.5)));
            foreach (var (text, count) in postings)
            {
                scores[text] += (float)(weight * count / (count + (K1 * (1 - B + (B * _relativeLengths[text])))));
            }
        }

        return scores;
    }

    /// <summary>The score of each text, times the query's norm, which changes no rank.</summary>
    public float[] TfIdfCosine(string[] query)
    {
        var scores = new float[Texts];
        foreach (var (postings, repeats) in PostingsOf(query))
        {
            var weight = TfIdfWeight(postings.Length);
            foreach (var (text, count) in postings)
            {
                scores[text] += (float)(repeats * weight * count * weight / _norms[text]);
            }
        }

        return scores;
    }

    private double TfIdfWeight(int having) => Math.Log((double)Texts / having);

    private IEnumerable<((int Text, int Count)[] Postings, int Repeats)> PostingsOf(string[] query) =>
        query
            .Where(_postings.ContainsKey)
            .CountBy(word => word)
            .Select(counted => (_postings[counted.Key], counted.Value));
}

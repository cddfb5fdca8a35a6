using BinSketch.Features;
using BinSketch.Features.Text;

namespace BinSketch.Experiments.Relevance;

/// <summary>The share of the queries of one test whose own text's second half is among a method's best ten.</summary>
internal sealed record RelevanceRow(string Test, string Method, double Found);

/// <summary>
/// Measures how well a ranking finds related texts, without labels: the two halves of one text are related. The second
/// halves are searched, once with each first half and once with its first 20 words.
/// </summary>
internal static class RelevanceExperiment
{
    public const string Name = "relevance";

    /// <summary>Each half then has at least the words of a short query.</summary>
    public const int MinWords = 2 * ShortQueryWords;

    private const int ShortQueryWords = 20;
    private const int K = 10;

    /// <summary>The words of a text as a collection cuts it, with their repeats.</summary>
    public static string[] WordsOf(string text) => [.. TextCutter.ToList(text, new TextOptions())];

    /// <param name="texts">Each has at least <see cref="MinWords"/> words.</param>
    public static IEnumerable<RelevanceRow> Run(IReadOnlyList<string[]> texts)
    {
        string[][] secondHalves = [.. texts.Select(words => words[(words.Length / 2)..])];
        var collection = new SketchCollection(new() { Seed = 1 });
        collection.AddRange(
            secondHalves.Select((words, number) => new Document(IdOf(number), Content.FromTokens(words)))
        );
        collection.Settle();
        var counted = new CountedIndex(secondHalves);

        (string Name, Func<string[], string[]> QueryOf)[] tests =
        [
            ("firstHalf", words => words[..(words.Length / 2)]),
            ("first20Words", words => words[..ShortQueryWords]),
        ];
        (string Name, Func<string[], int, bool> Finds)[] methods =
        [
            ("jaccard", (query, wanted) => Finds(Measure.Jaccard, query, wanted)),
            ("idf", (query, wanted) => Finds(Measure.Idf, query, wanted)),
            ("bm25", (query, wanted) => RankOf(wanted, counted.Bm25(query)) < K),
            ("tfIdfCosine", (query, wanted) => RankOf(wanted, counted.TfIdfCosine(query)) < K),
        ];
        return from test in tests
            from method in methods
            let found = ParallelEnumerable
                .Range(0, texts.Count)
                .Count(number => method.Finds(test.QueryOf(texts[number]), number))
            select new RelevanceRow(test.Name, method.Name, (double)found / texts.Count);

        bool Finds(Measure measure, string[] query, int wanted) =>
            collection
                .Search(
                    new()
                    {
                        Query = Content.FromTokens(query),
                        Measure = measure,
                        K = K,
                    }
                )
                .Results.Any(result => result.Id == IdOf(wanted));
    }

    /// <summary>Ids sort as their numbers do, so that every method gives a tie to the earlier text.</summary>
    private static string IdOf(int number) => $"{number:D10}";

    /// <summary>
    /// The number of texts that rank before one. A text that shares nothing with the query is never found.
    /// </summary>
    private static int RankOf(int wanted, float[] scores) =>
        scores[wanted] == 0
            ? int.MaxValue
            : scores.Take(wanted).Count(score => score >= scores[wanted])
                + scores.Skip(wanted).Count(score => score > scores[wanted]);
}

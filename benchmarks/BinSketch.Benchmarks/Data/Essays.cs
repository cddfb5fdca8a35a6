namespace BinSketch.Benchmarks.Data;

/// <summary>An essay's sentences that come from an earlier essay.</summary>
/// <param name="Source">The number of that essay, which has copied nothing itself.</param>
/// <param name="IsReworded">Whether they were changed.</param>
internal readonly record struct Borrowing(int Source, bool IsReworded);

/// <summary>
/// Seeded essays of about 640 words, with a sentence on each line. Of every ten, one has five sentences of an earlier
/// essay verbatim, and one has them reworded.
/// </summary>
internal static class Essays
{
    private const int Sentences = 40;
    private const int BorrowedSentences = 5;

    private static readonly string[] Vocabulary = [.. Enumerable.Range(0, 50_000).Select(Spell)];

    /// <summary>A sentence of 30 words that no essay has.</summary>
    public static string Pledge { get; } = Sentence(Words(new SplitMix(0), 30));

    public static Borrowing? BorrowingOf(int number) =>
        number % 5 == 4
            ? new Borrowing(5 * Next(new SplitMix((ulong)number), (number / 5) + 1), IsReworded: number % 10 == 9)
            : null;

    public static string TextOf(int number)
    {
        var sentences = Original(number, Sentences);
        if (BorrowingOf(number) is { } borrowing)
        {
            var start = number % (Sentences - BorrowedSentences);
            var borrowed = Original(borrowing.Source, Sentences).GetRange(start, BorrowedSentences);
            sentences.InsertRange(Sentences / 2, borrowing.IsReworded ? Reword(borrowed, number) : borrowed);
        }

        return string.Join('\n', sentences);
    }

    /// <summary>Sentences of 8 to 24 words, made from a seed alone.</summary>
    public static List<string> Original(int seed, int sentences)
    {
        var random = new SplitMix(~(ulong)seed);
        return [.. Enumerable.Range(0, sentences).Select(_ => Sentence(Words(random, 8 + Next(random, 17))))];
    }

    /// <summary>Shuffles the sentences, replaces a fifth of their words, and swaps a tenth with the next.</summary>
    public static List<string> Reword(IEnumerable<string> sentences, int seed)
    {
        var random = new SplitMix((ulong)seed << 32);
        List<string> reworded = [];
        foreach (var sentence in sentences)
        {
            var words = Array.ConvertAll(sentence.ToLowerInvariant().TrimEnd('.').Split(' '), word =>
                random.NextDouble() < 0.2 ? NextWord(random) : word
            );
            for (var index = 1; index < words.Length; index++)
            {
                if (random.NextDouble() < 0.1)
                {
                    (words[index - 1], words[index]) = (words[index], words[index - 1]);
                }
            }

            reworded.Insert(Next(random, reworded.Count + 1), Sentence(words));
        }

        return reworded;
    }

    private static string Sentence(string[] words)
    {
        var text = string.Join(' ', words);
        return $"{char.ToUpperInvariant(text[0])}{text[1..]}.";
    }

    private static string[] Words(SplitMix random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => NextWord(random))];

    /// <summary>Follows Zipf's law.</summary>
    private static string NextWord(SplitMix random) =>
        Vocabulary[(int)Math.Pow(Vocabulary.Length, random.NextDouble()) - 1];

    private static int Next(SplitMix random, int count) => (int)(count * random.NextDouble());

    /// <summary>Random letters, and more of them for a rarer word.</summary>
    private static string Spell(int rank)
    {
        var random = new SplitMix((ulong)rank + 1);
        var letters = 2 + (int)(0.65 * Math.Log(rank + 1));
        return string.Concat(Enumerable.Range(0, letters).Select(_ => (char)('a' + Next(random, 26))));
    }
}

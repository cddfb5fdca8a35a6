namespace BinSketch.Benchmarks.Data;

/// <summary>
/// Seeded documents, each made from its number alone, so that none need be held. Sizes are log-normal with median 100
/// and σ = 0.35. Features follow a Zipf–Mandelbrot law, 1 / (rank + 10), over a million. Every tenth document is a
/// near-copy.
/// </summary>
internal static class Synthetic
{
    private const double Vocabulary = 1_000_000;
    private const double Offset = 10;
    private const double MaxChange = 0.25;

    public static ulong[] Document(int number)
    {
        var random = new SplitMix((ulong)number);
        return number % 10 == 9 ? NearCopy(number, random) : RandomSet(random);
    }

    /// <summary>
    /// A query that is not stored itself, but is a near-copy of one of the first <paramref name="documents"/>
    /// documents.
    /// </summary>
    public static ulong[] Query(int number, int documents)
    {
        var random = new SplitMix(~(ulong)number);
        return NearCopy(documents, random);
    }

    public static List<Content> Queries(int count, int documents) =>
        [.. Enumerable.Range(0, count).Select(number => Content.FromIndices(Query(number, documents)))];

    /// <summary>A metadata value that is 0 for half of the documents.</summary>
    public static int Half(int number) => number / 10 % 2;

    /// <summary>A metadata value that is 0 for one in a hundred.</summary>
    public static int Hundredth(int number) => number / 10 % 100;

    private static ulong[] RandomSet(SplitMix random)
    {
        var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        var size = (int)Math.Round(100 * Math.Exp(0.35 * normal));
        return FillToSize(new(size), size, random);
    }

    /// <summary>
    /// Replaces up to a quarter of an earlier document's features, which leaves a Jaccard of 0.6 to 1.
    /// </summary>
    private static ulong[] NearCopy(int before, SplitMix random)
    {
        var original = Document((int)(random.NextDouble() * before));
        var change = MaxChange * random.NextDouble();
        var kept = new HashSet<ulong>(original.Length);
        foreach (var feature in original)
        {
            if (random.NextDouble() >= change)
            {
                kept.Add(feature);
            }
        }

        return FillToSize(kept, original.Length, random);
    }

    private static ulong[] FillToSize(HashSet<ulong> features, int size, SplitMix random)
    {
        while (features.Count < size)
        {
            // Inverts the cumulative distribution of 1 / (rank + Offset).
            var rank = Offset * (Math.Exp(random.NextDouble() * Math.Log(1 + (Vocabulary / Offset))) - 1);
            features.Add((ulong)rank);
        }

        return [.. features];
    }
}

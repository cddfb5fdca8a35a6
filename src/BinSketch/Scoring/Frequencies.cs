namespace BinSketch.Scoring;

/// <summary>How common the features of one set are in a collection.</summary>
/// <param name="Documents">The number of the collection's documents.</param>
/// <param name="Counts">For each feature, in their sorted order, the number of documents that have it.</param>
internal sealed record Frequencies(long Documents, long[] Counts)
{
    /// <summary>The frequencies in a collection that consists of some parts.</summary>
    public static Frequencies Sum(int features, IEnumerable<Frequencies> parts)
    {
        var documents = 0L;
        var counts = new long[features];
        foreach (var part in parts)
        {
            documents += part.Documents;
            for (var index = 0; index < features; index++)
            {
                counts[index] += part.Counts[index];
            }
        }

        return new Frequencies(documents, counts);
    }

    /// <summary>The weight of each feature under idf.</summary>
    public int[] Weights() => Array.ConvertAll(Counts, count => IdfQuery.WeightOf(count, Documents));
}

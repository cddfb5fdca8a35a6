namespace BinSketch.Model;

/// <summary>What an index holds.</summary>
/// <param name="Documents">The number of documents.</param>
/// <param name="Bytes">The memory that the index takes.</param>
/// <param name="Saturated">The number of documents whose sketch is over 90% full.</param>
internal readonly record struct IndexStats(long Documents, long Bytes, long Saturated)
{
    public static IndexStats Sum(IReadOnlyCollection<IndexStats> parts) =>
        new(parts.Sum(part => part.Documents), parts.Sum(part => part.Bytes), parts.Sum(part => part.Saturated));
}

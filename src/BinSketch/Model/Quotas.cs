namespace BinSketch.Model;

/// <summary>
/// Limits on new input. Each Admit method throws if its limit is passed. The defaults are the most that the library
/// can handle, and no quota applies to what is already stored.
/// </summary>
internal sealed record Quotas
{
    /// <summary>The most distinct features that a set can have, whatever the quota.</summary>
    public const int LargestSet = 1 << 24;

    /// <summary>The most bits that a collection's fixed width can have, whatever the quota.</summary>
    public const int WidestSketch = 1 << 24;

    public int MaxFeatures { get; init; } = LargestSet;

    public int MaxNesting { get; init; } = Metadata.MaxDepth;

    public int MaxSketchBits { get; init; } = WidestSketch;

    public int MaxCollections { get; init; } = int.MaxValue;

    /// <summary>At a wide fixed width, a short batch of empty documents would otherwise fill any memory.</summary>
    public long MaxBatchSketchBytes { get; init; } = long.MaxValue;

    /// <summary>The working memory of a job or a listing of pairs; null for the engine's default.</summary>
    public long? JobMemoryBytes { get; init; }

    /// <summary>The ids, metadata and content of the results of one request.</summary>
    public long MaxAnswerBytes { get; init; } = long.MaxValue;

    /// <summary>The heap past which no more documents are taken.</summary>
    public long MaxMemoryBytes { get; init; } = long.MaxValue;

    public void AdmitAnswer(long bytes) =>
        Admit(bytes, MaxAnswerBytes, ErrorKind.TooLarge, "bytes of results in one answer", nameof(MaxAnswerBytes));

    /// <summary>
    /// For each document of a write, by its number from 0. It looks at the first, and then now and again.
    /// </summary>
    public void AdmitMemory(long document)
    {
        if (document % 1024 != 0 || GC.GetTotalMemory(forceFullCollection: false) <= MaxMemoryBytes)
        {
            return;
        }

        GC.Collect();
        if (GC.GetTotalMemory(forceFullCollection: false) > MaxMemoryBytes)
        {
            throw new BinSketchException(
                ErrorKind.Unavailable,
                $"The index has filled the {MaxMemoryBytes >> 20:N0} MiB of memory that it may use, and nothing "
                    + $"was stored. Delete documents or give it more memory{Mention.OrRaise(nameof(MaxMemoryBytes))}."
            );
        }
    }

    public void AdmitSet(int size) =>
        Admit(size, MaxFeatures, ErrorKind.TooLarge, "distinct features in one set", nameof(MaxFeatures));

    public void AdmitMetadata(Metadata? metadata)
    {
        if (MaxNesting < Metadata.MaxDepth)
        {
            Admit(metadata?.Depth() ?? 0, MaxNesting, ErrorKind.Invalid, "levels of metadata", nameof(MaxNesting));
        }
    }

    public void AdmitBatchSketches(long bytes) =>
        Admit(bytes, MaxBatchSketchBytes, ErrorKind.TooLarge, "bytes of sketches in one batch", "MaxBodyBytes");

    public void AdmitCollection(int? width, int collections)
    {
        Admit(width ?? 0, MaxSketchBits, ErrorKind.Invalid, "bits of width", nameof(MaxSketchBits));
        Admit(collections, MaxCollections, ErrorKind.Invalid, "collections", nameof(MaxCollections));
    }

    private static void Admit(long amount, long limit, ErrorKind kind, string what, string quota)
    {
        if (amount > limit)
        {
            throw new BinSketchException(
                kind,
                $"{amount:N0} {what} are over the limit of {limit:N0}. Use fewer{Mention.OrRaise(quota)}."
            );
        }
    }
}

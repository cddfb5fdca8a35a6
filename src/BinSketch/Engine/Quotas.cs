using BinSketch.Features;
using BinSketch.Sketching;

namespace BinSketch.Engine;

/// <summary>
/// What a service lets in. The defaults are the most that the library can do, and no quota touches what is already
/// stored.
/// </summary>
internal sealed record Quotas
{
    public int MaxFeatures { get; init; } = FeatureHasher.MaxFeatures;

    public int MaxNesting { get; init; } = Metadata.MaxDepth;

    public int MaxSketchBits { get; init; } = Width.MaxFixed;

    public int MaxCollections { get; init; } = int.MaxValue;

    /// <summary>At a wide fixed width, a short batch of empty documents would otherwise fill any memory.</summary>
    public long MaxBatchSketchBytes { get; init; } = long.MaxValue;

    public void AdmitSet(int size) =>
        Admit(size, MaxFeatures, ErrorKind.TooLarge, "distinct features in one set", nameof(MaxFeatures));

    public void AdmitMetadata(Metadata? metadata)
    {
        if (MaxNesting < Metadata.MaxDepth)
        {
            Admit(metadata?.Depth() ?? 0, MaxNesting, ErrorKind.Invalid, "levels of metadata", nameof(MaxNesting));
        }
    }

    public void AdmitBatch(int documents, int? width) =>
        Admit(
            (long)documents * Width.Bytes(width ?? 0),
            MaxBatchSketchBytes,
            ErrorKind.TooLarge,
            "bytes of sketches in one batch",
            "MaxBodyBytes"
        );

    public void AdmitCollection(int? width, int collections)
    {
        Admit(width ?? 0, MaxSketchBits, ErrorKind.Invalid, "bits of width", nameof(MaxSketchBits));
        Admit(collections, MaxCollections, ErrorKind.Invalid, "collections", nameof(MaxCollections));
    }

    private static void Admit(long amount, long limit, ErrorKind kind, string what, string setting)
    {
        if (amount > limit)
        {
            throw new BinSketchException(
                kind,
                $"{amount:N0} {what} are over the limit of {limit:N0}. Use fewer, or raise BinSketch:Limits:{setting}."
            );
        }
    }
}

using BinSketch.Search;

namespace BinSketch.Analysis.Sets;

/// <summary>Reads the sets of a <see cref="SetList"/> by their ordinals. For one thread.</summary>
internal interface ISetReader : IDisposable
{
    /// <summary>The sorted feature hashes, valid until the next call. Only where features are kept.</summary>
    ReadOnlySpan<ulong> ReadFeatures(int ordinal);

    /// <summary>The features, or else the sketch.</summary>
    QuerySet Read(int ordinal);
}

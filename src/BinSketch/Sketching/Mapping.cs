using BinSketch.Features;
using BinSketch.Model;

namespace BinSketch.Sketching;

/// <summary>A collection's rules for turning content into feature hashes, and for the width of each sketch.</summary>
internal sealed class Mapping(CollectionDefinition definition)
{
    /// <summary>Covers the hashing, the widths, the filter terms and the cutting of text.</summary>
    public const int Version = 1;

    public ulong Seed => definition.Seed;

    public int WidthOf(int size) => definition.SketchBits ?? Width.Adaptive(size);

    public ulong[] Hash(Content content) => FeatureHasher.Hash(content, definition.Seed, definition.Text);
}

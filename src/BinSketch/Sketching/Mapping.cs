using System.Numerics;
using BinSketch.Features;
using BinSketch.Model;
using BinSketch.Scoring;

namespace BinSketch.Sketching;

/// <summary>A collection's way from content to sketches.</summary>
internal sealed class Mapping(CollectionDefinition definition)
{
    /// <summary>Covers the hashing, the widths, the filter terms and the cutting of text.</summary>
    public const int Version = 1;

    private readonly Estimator?[] _estimators = new Estimator?[32];

    public int WidthOf(int size) => definition.SketchBits ?? Width.Adaptive(size);

    public ulong[] Hash(Content content) => FeatureHasher.Hash(content, definition.Seed, definition.Text);

    /// <param name="width">A width that <see cref="WidthOf"/> gave.</param>
    public Estimator EstimatorAt(int width) => _estimators[BitOperations.Log2((uint)width)] ??= new(width);
}

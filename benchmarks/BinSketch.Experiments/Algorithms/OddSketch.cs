using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Mitzenmacher, Pagh and Pham's Odd Sketch: the parity sketch of k MinHash values, of which two sets differ in 2k(1 −
/// J).
/// </summary>
internal sealed class OddSketch() : Algorithm("OddSketch", Measure.Jaccard)
{
    private const int MaxMinima = 5500;

    public override bool IsTunedToThreshold => true;

    /// <summary>The BinSketch paper's k: N / (4(1 − J)) for the threshold J, and at most 5,500.</summary>
    public static int MinimaFor(Shape shape) =>
        (int)Math.Min(MaxMinima, Math.Round(shape.Length / (4 * (1 - shape.Threshold!.Value))));

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var signatures = Minima.Of(corpus, seed, shapes.Max(MinimaFor));
        return shape =>
        {
            var length = shape.Length;
            var minima = MinimaFor(shape);
            var key = RandomValues.Key(seed);
            var sketches = Array.ConvertAll(signatures, signature => Fold(signature.AsSpan(0, minima), length, key));
            var jaccard = Array.ConvertAll(Parity.Sizes(length), different =>
                Math.Max(0, 1 - (different / (2 * minima)))
            );
            return new(
                (a, b) => Entries.DifferingBits(sketches[a], sketches[b], length),
                (_, _, _, differing) => jaccard[differing]
            );
        };
    }

    private static ulong[] Fold(ReadOnlySpan<uint> signature, int length, ulong key)
    {
        var sketch = new ulong[length / 64];
        for (var i = 0; i < signature.Length; i++)
        {
            Parity.Flip(sketch, RandomValues.At(key, ((long)i << 32) | signature[i]));
        }

        return sketch;
    }
}

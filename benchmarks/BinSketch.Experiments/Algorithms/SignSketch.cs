using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>The signs of random projections. Two sets at the angle θ differ in each with probability θ/π.</summary>
internal abstract class SignSketch(string name) : Algorithm(name, Measure.Cosine)
{
    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var signs = Signs(corpus, seed, shapes.Max(shape => shape.Length));
        return shape =>
        {
            double[] cosines =
            [
                .. Enumerable
                    .Range(0, shape.Length + 1)
                    .Select(differing => Math.Max(0, Math.Cos(Math.PI * differing / shape.Length))),
            ];
            return new(
                (a, b) => Entries.DifferingBits(signs[a], signs[b], shape.Length),
                (_, _, _, differing) => cosines[differing]
            );
        };
    }

    /// <summary>For each set, a bit for each projection: 1 if it is not negative.</summary>
    public abstract ulong[][] Signs(Corpus corpus, int seed, int length);
}

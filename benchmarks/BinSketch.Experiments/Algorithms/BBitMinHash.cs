using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Li and König's b-bit MinHash with b = 1, which is the best per byte from Jaccard 1/3 up. Bits agree with probability
/// (1 + J) / 2.
/// </summary>
internal sealed class BBitMinHash() : Algorithm("BBitMinHash", Measure.Jaccard, Measure.Cosine, Measure.InnerProduct)
{
    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var sketches = Array.ConvertAll(Minima.Of(corpus, seed, shapes.Max(shape => shape.Length)), LowestBits);
        var sizes = corpus.Sizes;
        return shape =>
            new(
                (a, b) => Entries.DifferingBits(sketches[a], sketches[b], shape.Length),
                (measure, a, b, differing) =>
                    Resemblance.As(
                        measure,
                        (double)Math.Max(0, shape.Length - (2 * differing)) / shape.Length,
                        sizes[a],
                        sizes[b]
                    )
            );
    }

    protected override bool StoresSize(Measure measure) => measure != Measure.Jaccard;

    private static ulong[] LowestBits(uint[] signature)
    {
        var bits = new ulong[signature.Length / 64];
        for (var i = 0; i < signature.Length; i++)
        {
            bits[i >> 6] |= (ulong)(signature[i] & 1) << i;
        }

        return bits;
    }
}

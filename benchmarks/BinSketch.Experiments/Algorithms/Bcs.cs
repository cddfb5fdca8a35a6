using BinSketch.Experiments.Data;
using BinSketch.Sketching;

namespace BinSketch.Experiments.Algorithms;

/// <summary>BCS: the parity of the features in each bucket.</summary>
/// <param name="name">Its name in the results.</param>
/// <param name="corrected">
/// False takes the sketches' own scores for the sets'. True first undoes the expected collisions, as BinSketch does.
/// </param>
internal sealed class Bcs(string name, bool corrected)
    : Algorithm(name, Measure.Jaccard, Measure.InnerProduct, Measure.Hamming)
{
    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        return shape => Make(corpus, hashes, shape.Length);
    }

    private Sketches Make(Corpus corpus, ulong[] hashes, int length)
    {
        var sketches = Array.ConvertAll(corpus.Sets, set =>
        {
            var sketch = new ulong[length / 64];
            foreach (var feature in set)
            {
                Parity.Flip(sketch, hashes[feature]);
            }

            return sketch;
        });
        var sizeOf = corrected ? Parity.Sizes(length) : [.. Enumerable.Range(0, length + 1).Select(odd => (double)odd)];
        var sizes = Array.ConvertAll(sketches, sketch => sizeOf[Sketch.Common(sketch, sketch)]);
        return new(
            (a, b) => Entries.DifferingBits(sketches[a], sketches[b], length),
            (measure, a, b, differing) =>
            {
                var hamming = sizeOf[differing];
                var inner = Math.Max(0, (sizes[a] + sizes[b] - hamming) / 2);
                return measure switch
                {
                    Measure.Hamming => hamming,
                    Measure.Jaccard when inner > 0 => inner / (inner + hamming),
                    _ => inner,
                };
            }
        );
    }
}

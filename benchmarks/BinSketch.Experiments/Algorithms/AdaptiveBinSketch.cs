using BinSketch.Experiments.Data;
using BinSketch.Sketching;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// The service's default: a pair is compared at the document's own width. Its one length is the mean width.
/// </summary>
internal sealed class AdaptiveBinSketch(string name, EstimatorKind estimatorKind)
    : Algorithm(name, Measure.Jaccard, Measure.Cosine)
{
    public override IEnumerable<int> Lengths(Corpus corpus, IEnumerable<int> widths) =>
        Width.Adaptive(corpus.MaxSize) > FixedBinSketch.MaxWidth
            ? []
            : [(int)Math.Round(corpus.Sizes.Average(Width.Adaptive))];

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        var byWidth = corpus
            .Sizes.Select(Width.Adaptive)
            .Distinct()
            .ToDictionary(width => width, width => FixedBinSketch.Make(corpus, hashes, width, estimatorKind));
        var byDocument = Array.ConvertAll(corpus.Sizes, size => byWidth[Width.Adaptive(size)]);
        return _ =>
            new(
                (a, b) => byDocument[b].Compare(a, b),
                (measure, a, b, common) => byDocument[b].Estimate(measure, a, b, common)
            );
    }

    protected override bool StoresSize(Measure measure) => true;
}

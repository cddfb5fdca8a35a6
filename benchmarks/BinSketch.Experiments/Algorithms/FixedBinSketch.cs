using BinSketch.Experiments.Data;
using BinSketch.Scoring;
using BinSketch.Sketching;

namespace BinSketch.Experiments.Algorithms;

/// <summary>What is read from a pair of the product's sketches.</summary>
internal enum EstimatorKind
{
    /// <summary>The paper's estimators.</summary>
    Paper,

    /// <summary>The estimate that searches use.</summary>
    Calibrated,

    /// <summary>The best score that the pair can have, by which an exact search picks its candidates.</summary>
    Bound,
}

/// <summary>The product's sketches and estimators, at one width for all documents.</summary>
internal sealed class FixedBinSketch(string name, EstimatorKind estimatorKind)
    : Algorithm(name, Measure.Jaccard, Measure.Cosine, Measure.InnerProduct, Measure.Hamming)
{
    /// <summary>All sketches of a width are held at once, which wider ones would not allow.</summary>
    public const int MaxWidth = 1 << 20;

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        return shape => Make(corpus, hashes, shape.Length, estimatorKind);
    }

    public static Sketches Make(Corpus corpus, ulong[] hashes, int width, EstimatorKind estimatorKind)
    {
        var features = new ulong[corpus.MaxSize];
        var sketches = Array.ConvertAll(corpus.Sets, set =>
        {
            for (var i = 0; i < set.Length; i++)
            {
                features[i] = hashes[set[i]];
            }

            return Sketch.Of(features.AsSpan(0, set.Length), width);
        });
        var sizes = corpus.Sizes;
        var popcounts = Array.ConvertAll(sketches, sketch => Sketch.Popcount(sketch));
        var estimator = new Estimator(width);
        return new(
            (a, b) => Sketch.Common(sketches[a], sketches[b]),
            (measure, a, b, common) =>
            {
                var overlap = new SketchOverlap(sizes[a], sizes[b], popcounts[a], popcounts[b], common);
                return estimatorKind == EstimatorKind.Paper
                    ? Pick(estimator.Paper(overlap), measure)
                    : new Scorer(measure, sizes[a]).Score(
                        estimatorKind == EstimatorKind.Bound ? overlap.Bound : estimator.Intersection(overlap),
                        sizes[b]
                    );
            }
        );
    }

    protected override bool StoresSize(Measure measure) => estimatorKind != EstimatorKind.Paper;

    private static double Pick(Scores scores, Measure measure) =>
        measure switch
        {
            Measure.Jaccard => scores.Jaccard,
            Measure.Cosine => scores.Cosine,
            Measure.InnerProduct => scores.InnerProduct,
            _ => scores.Hamming,
        };
}

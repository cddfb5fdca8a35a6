using BinSketch.Scoring;
using BinSketch.Sketching;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Scoring;

public class EstimatorTests
{
    private static readonly SketchOverlap Example = new(100, 120, 96, 112, 78);

    [Fact]
    public void Paper_WorkedExample_GivesItsValues()
    {
        var estimator = new Estimator(1024);
        var scores = estimator.Paper(Example);

        Assert.Equal(100.7534, estimator.Size(96), 4);
        Assert.Equal(118.5539, estimator.Size(112), 4);
        Assert.Equal(80.3507, scores.InnerProduct, 4);
        Assert.Equal(58.6058, scores.Hamming, 4);
        Assert.Equal(0.57824, scores.Jaccard, 5);
        Assert.Equal(0.73519, scores.Cosine, 5);
    }

    [Fact]
    public void Intersection_WorkedExample_Is81UnderABoundOf82() =>
        Assert.Equal((81, 82), (new Estimator(1024).Intersection(Example), Example.Bound));

    [Fact]
    public void Paper_SetWithItself_HasDistanceZeroAndJaccardOne()
    {
        var scores = new Estimator(1024).Paper(new(100, 100, 96, 96, 96));

        Assert.Equal((0, 1, 1), (scores.Hamming, scores.Jaccard, scores.Cosine));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, 64, 0)]
    [InlineData(64, 64, 64)]
    [InlineData(32, 32, 0)]
    public void Paper_EmptyOrFullSketches_IsFinite(int a, int b, int common)
    {
        var scores = new Estimator(64).Paper(new(9 * a, 9 * b, a, b, common));

        Assert.All([scores.Jaccard, scores.Cosine, scores.InnerProduct, scores.Hamming], score =>
            Assert.InRange(score, 0, 1000)
        );
    }

    [Theory]
    [InlineData(64)]
    [InlineData(1000)]
    [InlineData(1 << 17)]
    public void Bound_AnyPair_IsNeverBelowTheIntersectionOrTheEstimate(int width)
    {
        var sets = new Sets(width, maxSize: 400);
        var estimator = new Estimator(width);
        var features = Enumerable.Range(0, 6000).Select(_ => (ulong)sets.Random.NextInt64()).ToArray();
        var pool = Enumerable
            .Range(0, 60)
            .Select(_ => sets.Next().Select(index => features[index]).ToHashSet())
            .ToList();
        foreach (var (a, b) in pool.SelectMany(a => pool.Select(b => (a, b))))
        {
            var overlap = OverlapOf([.. a], [.. b], width);
            var estimate = estimator.Intersection(overlap);
            var (low, high) = Interval.Of(estimator, overlap);

            Assert.InRange(BruteForce.Shared(a, b), 0, overlap.Bound);
            Assert.True(
                0 <= low && low <= estimate && estimate <= high && high <= overlap.Bound,
                $"{overlap}: {low} {estimate} {high}"
            );
            Assert.True(!a.IsSubsetOf(b) || estimate == a.Count, $"A subset was missed: {overlap}");
        }
    }

    [Theory]
    [InlineData(100, 120, 80, 1024)]
    [InlineData(100, 100, 30, 1024)]
    [InlineData(400, 100, 60, 1024)]
    [InlineData(300, 300, 200, 512)]
    public void Interval_OverRandomMappings_HasTheStatedVarianceAndCoverage(int a, int b, int shared, int width)
    {
        const int Trials = 3000;
        var random = new Random(a + shared);
        var estimator = new Estimator(width);
        var squares = 0.0;
        var covered = 0;
        var coveredWithin = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var union = Enumerable.Range(0, a + b - shared).Select(_ => (ulong)random.NextInt64()).ToArray();
            var overlap = OverlapOf(union[..a], union[^b..], width);
            var (low, high) = Interval.Of(estimator, overlap);
            squares += Math.Pow(estimator.Intersection(overlap) - shared, 2);
            covered += low <= shared && shared <= high ? 1 : 0;
            coveredWithin += low < shared && shared < high ? 1 : 0;
        }

        Assert.InRange(squares / Trials / Interval.Variance(shared, a, b, width), 0.85, 1.15);

        // Intersections are whole numbers, so the interval covers 95% or more, and would not without its ends.
        Assert.InRange((double)covered / Trials, 0.94, 1);
        Assert.InRange((double)coveredWithin / Trials, 0, 0.95);
    }

    [Fact]
    public void Interval_SaturatedPair_SpansZeroToTheBound() =>
        Assert.Equal((0, 198), Interval.Of(new(64), new(200, 300, 60, 62, 58)));

    private static SketchOverlap OverlapOf(ulong[] a, ulong[] b, int width)
    {
        var first = Sketch.Of(a, width);
        var second = Sketch.Of(b, width);
        return new(a.Length, b.Length, Sketch.Popcount(first), Sketch.Popcount(second), Sketch.Common(first, second));
    }
}

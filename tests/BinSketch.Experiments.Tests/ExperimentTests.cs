using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;
using BinSketch.Experiments.Measuring;
using BinSketch.Experiments.Running;
using BinSketch.Scoring;

namespace BinSketch.Experiments.Tests;

public sealed class ExperimentTests
{
    private static readonly Plan Small = new([64], [0.2, 0.5], Seeds: 2, Splits: 2, MaxPairs: 10_000);
    private static readonly Corpus Corpus = RandomCorpus();
    private static readonly List<Row> Rows = new Run(Corpus, Small, null, _ => { }).Rows();

    [Theory]
    [InlineData("BinSketch", 0.5)]
    [InlineData("MinHash", 0.2)]
    [InlineData("OddSketch", 0.2)]
    [InlineData("OddSketch", 0.5)]
    public void Error_EqualsBruteForce(string name, double threshold)
    {
        var pairs = Enumerable
            .Range(0, Corpus.Count)
            .SelectMany(a => Enumerable.Range(0, a).Select(b => new Pair(a, b)))
            .Where(pair => Jaccard(pair) >= threshold)
            .ToList();
        var errors = Enumerable
            .Range(1, 2)
            .Select(seed => Estimator(name, seed, threshold))
            .SelectMany(estimate => pairs.Select(pair => estimate(pair) - Jaccard(pair)));
        Assert.Equal(errors.Average(error => error * error), Value(name, threshold, "mse"), 1e-12);
    }

    [Theory]
    [InlineData("BinSketch", 0.5)]
    [InlineData("MinHash", 0.2)]
    [InlineData("OddSketch", 0.5)]
    public void Ranking_EqualsThePapersSetFormulas(string name, double threshold)
    {
        HashSet<(int, Pair)> truth = [],
            found = [];
        foreach (var seed in new[] { 1, 2 })
        {
            var pairs = Split.Pairs(Corpus.Count, seed);
            var estimate = Estimator(name, seed, threshold);
            truth.UnionWith(pairs.Where(pair => Jaccard(pair) >= threshold).Select(pair => (seed, pair)));
            found.UnionWith(pairs.Where(pair => estimate(pair) >= threshold - 1e-9).Select(pair => (seed, pair)));
        }

        double both = truth.Intersect(found).Count(),
            precision = both / found.Count,
            recall = both / truth.Count;
        Assert.InRange(both, 1, truth.Union(found).Count() - 1);
        Assert.Equal(both / truth.Union(found).Count(), Value(name, threshold, "accuracy"), 1e-12);
        Assert.Equal(precision, Value(name, threshold, "precision"), 1e-12);
        Assert.Equal(recall, Value(name, threshold, "recall"), 1e-12);
        Assert.Equal(2 * precision * recall / (precision + recall), Value(name, threshold, "f1"), 1e-12);
    }

    [Fact]
    public void Ranking_ByTheBound_MissesNothing() =>
        Assert.Equal(
            [1, 1, 1, 1],
            Rows.Where(row => row is { Algorithm: "BinSketchBound", Metric: "recall" }).Select(row => row.Value)
        );

    [Fact]
    public void Split_PairsATenthWithTheRest()
    {
        var pairs = Split.Pairs(205, 1);
        var queries = pairs.Select(pair => pair.A).ToHashSet();
        var stored = pairs.Select(pair => pair.B).ToHashSet();
        Assert.Equal((20, 185, 20 * 185), (queries.Count, stored.Count, pairs.Distinct().Count()));
        Assert.Empty(queries.Intersect(stored));
    }

    [Fact]
    public void PairGroups_HoldWhatMeetsTheThresholdAndTheBand()
    {
        var corpus = new Corpus([Trials.Range(0, 4), Trials.Range(0, 8), Trials.Range(0, 9), Trials.Range(100, 5)]);
        var groups = PairGroup.Find(corpus, new(corpus), Small);
        Assert.Equal(
            [(null, 3L), (8, 1), (16, 2)],
            groups
                .Where(group => group is { Measure: Measure.Cosine, Threshold: 0.2 })
                .Select(group => (group.SizeBand, group.Total))
        );
        Assert.Equal(
            [0.5, 8 / 9.0],
            groups.Single(group => group is { Measure: Measure.Jaccard, Threshold: 0.5 }).Scores
        );
        Assert.Equal([4, 5, 1, 9], groups.Single(group => group is { Measure: Measure.Hamming, Threshold: 10 }).Scores);
        Assert.Equal(
            [2, 4],
            groups.Where(group => group.Measure == Measure.InnerProduct).Select(group => group.Threshold)
        );
    }

    [Fact]
    public void Reservoir_LongStream_IsSampledEvenly()
    {
        var sample = new Reservoir<int>(2000);
        Enumerable.Range(0, 40_000).ToList().ForEach(sample.Add);
        Assert.Equal((2000, 40_000), (sample.Items.Distinct().Count(), sample.Seen));
        Assert.All(sample.Items.CountBy(item => item / 10_000), quarter => Assert.InRange(quarter.Value, 420, 580));
    }

    [Fact]
    public void Theorem_IsTriedAtItsOwnWidth()
    {
        var corpus = Trials.Sets(100, 100, 50);
        var rows = new Run(corpus, Small, TheoremExperiment.Name, _ => { })
            .Rows()
            .Where(row => row.Length == 1224)
            .ToDictionary(row => row.Metric, row => row.Value);
        var errors = Enumerable
            .Range(1, 2)
            .Select(seed => Trials.Named("BinSketch").Prepare(corpus, seed, [])(new(1224)))
            .Select(sketches => Math.Abs(sketches.Estimate(Measure.InnerProduct, 0, 1, sketches.Compare(0, 1)) - 50));
        Assert.Equal(171.34, rows["bound"], 0.01);
        Assert.Equal(errors.Max() / 171.34, rows["maxErrorToBound"], 1e-5);
    }

    private static Corpus RandomCorpus()
    {
        var random = new Random(5);
        return new([
            .. Enumerable
                .Range(0, 60)
                .Select(_ => random.GetItems(Trials.Range(0, 50), random.Next(5, 70)).Distinct().ToArray()),
        ]);
    }

    private static double Jaccard(Pair pair) =>
        (double)Corpus.Sets[pair.A].Intersect(Corpus.Sets[pair.B]).Count()
        / Corpus.Sets[pair.A].Union(Corpus.Sets[pair.B]).Count();

    private static Func<Pair, double> Estimator(string name, int seed, double threshold)
    {
        var shape = new Shape(64, threshold);
        var sketches = Trials.Named(name).Prepare(Corpus, seed, [shape])(shape);
        return pair => sketches.Estimate(Measure.Jaccard, pair.A, pair.B, sketches.Compare(pair.A, pair.B));
    }

    private static double Value(string name, double threshold, string metric) =>
        Rows.Single(row =>
            row is { IsExtra: false, Measure: Measure.Jaccard, Length: 64 }
            && (row.Algorithm, row.Threshold, row.Metric) == (name, threshold, metric)
        ).Value;
}

using BinSketch.Experiments.Algorithms;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Tests;

/// <summary>One pair of sets, estimated under many seeds.</summary>
internal sealed class Trials(double[] values)
{
    private const int Seeds = 1500;

    public double Mean { get; } = values.Average();

    public double Variance => values.Sum(value => (value - Mean) * (value - Mean)) / (values.Length - 1);

    public static Algorithm Named(string name) =>
        Lineup.Main.Concat(Lineup.Variants).Single(algorithm => algorithm.Name == name);

    public static ulong[] Range(int first, int count) =>
        [.. Enumerable.Range(first, count).Select(feature => (ulong)feature)];

    /// <summary>A query and a document, and a third set that is the largest if it is given a size.</summary>
    public static Corpus Sets(int a, int b, int shared, int third = 1) =>
        new([Range(0, a), Range(a - shared, b), Range(0, third)]);

    public static Trials Of(string name, Corpus corpus, Shape shape, Measure measure) =>
        Of(name, corpus, shape, sketches => sketches.Estimate(measure, 0, 1, sketches.Compare(0, 1)));

    public static Trials OfCounts(string name, Corpus corpus, Shape shape) =>
        Of(name, corpus, shape, sketches => sketches.Compare(0, 1));

    /// <summary>Within four standard errors, and the bias that an estimator which is not linear may have.</summary>
    public Trials HasMean(double expected, double bias = 0)
    {
        Assert.Equal(expected, Mean, (4 * Math.Sqrt(Variance / Seeds)) + bias);
        return this;
    }

    /// <summary>Within four standard errors of a normal sample's variance: 15%.</summary>
    public void HasVariance(double expected) => Assert.Equal(expected, Variance, expected * 4 * Math.Sqrt(2.0 / Seeds));

    private static Trials Of(string name, Corpus corpus, Shape shape, Func<Sketches, double> read) =>
        new([.. Enumerable.Range(1, Seeds).Select(seed => read(Named(name).Prepare(corpus, seed, [shape])(shape)))]);
}

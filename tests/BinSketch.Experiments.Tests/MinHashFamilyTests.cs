using BinSketch.Experiments.Algorithms;

namespace BinSketch.Experiments.Tests;

public sealed class MinHashFamilyTests
{
    [Theory]
    [InlineData(60, 90, 50, 64)]
    [InlineData(5, 7, 2, 20)]
    public void MinHash_Jaccard_IsBinomial(int a, int b, int shared, int length)
    {
        var jaccard = (double)shared / (a + b - shared);
        Trials
            .Of("MinHash", Trials.Sets(a, b, shared), new(length), Measure.Jaccard)
            .HasMean(jaccard)
            .HasVariance(jaccard * (1 - jaccard) / length);
    }

    [Theory]
    [InlineData("MinHash", Measure.Cosine, 0.5)]
    [InlineData("DOPH", Measure.Cosine, 0.5)]
    [InlineData("BBitMinHash", Measure.Cosine, 0.5)]
    [InlineData("BBitMinHash", Measure.InnerProduct, 30)]
    public void OtherMeasures_FromJaccardAndSizes_AreCentred(string name, Measure measure, double expected) =>
        Trials.Of(name, Trials.Sets(40, 90, 30), new(256), measure).HasMean(expected, bias: 0.01 * expected);

    [Fact]
    public void BBitMinHash_Jaccard_HasLiAndKoenigsVariance() =>
        Trials
            .Of("BBitMinHash", Trials.Sets(60, 90, 50), new(128), Measure.Jaccard)
            .HasMean(0.5)
            .HasVariance((1 - (0.5 * 0.5)) / 128);

    [Fact]
    public void Doph_NoEmptyBins_SamplesTheUnionWithoutReplacement() =>
        Trials
            .Of("DOPH", Trials.Sets(300, 300, 200), new(32), Measure.Jaccard)
            .HasMean(0.5)
            .HasVariance(0.25 / 32 * (400 - 32) / (400 - 1));

    /// <summary>Densification by rotation keeps a variance far above MinHash's here, however long the sketch.</summary>
    [Fact]
    public void Doph_MostBinsEmpty_IsUnbiasedAndNearMinHashsVariance()
    {
        var trials = Trials.Of("DOPH", Trials.Sets(8, 12, 4), new(256), Measure.Jaccard).HasMean(0.25);
        Assert.InRange(trials.Variance / (0.25 * 0.75 / 256), 0.9, 1.7);
    }

    [Theory]
    [InlineData("AsymmetricMinHash", 1.0)]
    [InlineData("AsymmetricDOPH", (650.0 - 64) / (650 - 1))]
    public void Asymmetric_Collisions_FollowThePaddedJaccard(string name, double withoutReplacement)
    {
        const double Padded = 150.0 / (500 + 300 - 150);
        var corpus = Trials.Sets(300, 200, 150, third: 500);
        Trials
            .OfCounts(name, corpus, new(64))
            .HasMean(64 * Padded)
            .HasVariance(64 * Padded * (1 - Padded) * withoutReplacement);
        Trials.Of(name, corpus, new(64), Measure.InnerProduct).HasMean(150, bias: 1.5);
    }

    [Theory]
    [InlineData(1024, 0.5, 512)]
    [InlineData(1024, 0.9, 2560)]
    [InlineData(4096, 0.95, 5500)]
    public void OddSketch_NumberOfMinima_IsThePapers(int length, double threshold, int expected) =>
        Assert.Equal(expected, OddSketch.MinimaFor(new(length, threshold)));

    /// <summary>Each of k minima differs with probability 1 − J, and then flips two random bits.</summary>
    [Fact]
    public void OddSketch_DifferingBits_HaveTheMomentsOfTheirParities()
    {
        const int N = 256,
            K = 320;
        static double Sign(int bits) => Math.Pow(0.8 + (0.2 * Math.Pow(1 - (2.0 * bits / N), 2)), K);

        var corpus = Trials.Sets(45, 45, 40);
        Trials
            .OfCounts("OddSketch", corpus, new(N, 0.8))
            .HasMean(N * (1 - Sign(1)) / 2)
            .HasVariance((N + (N * (N - 1) * Sign(2)) - (N * N * Sign(1) * Sign(1))) / 4);
        Trials.Of("OddSketch", corpus, new(N, 0.8), Measure.Jaccard).HasMean(0.8, bias: 0.004);
    }
}

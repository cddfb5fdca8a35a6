using BinSketch.Experiments.Algorithms;

namespace BinSketch.Experiments.Tests;

public sealed class BucketAndSignTests
{
    private const int N = 256;

    [Fact]
    public void BinSketch_CommonBits_FollowTheExpectationLemma()
    {
        static double Missed(int features) => Math.Pow(1 - (1.0 / N), features);

        Trials
            .OfCounts("BinSketch", Trials.Sets(60, 90, 50), new(N))
            .HasMean(N * (1 - Missed(60) - Missed(90) + Missed(100)));
    }

    /// <summary>The estimated sizes of two sets covary by the variance for the features that they share.</summary>
    [Fact]
    public void BinSketch_InnerProduct_HasTheDeltaMethodsVariance()
    {
        static double V(double size) => N * (Math.Exp(size / N) - 1 - (size / N));

        Trials
            .Of("BinSketch", Trials.Sets(60, 90, 30), new(N), Measure.InnerProduct)
            .HasMean(30, bias: 0.2)
            .HasVariance(V(120) - V(60) - V(90) + (2 * V(30)));
    }

    [Theory]
    [InlineData("BinSketch", Measure.Jaccard, 0.25)]
    [InlineData("BinSketch", Measure.Hamming, 90)]
    [InlineData("BinSketchCalibrated", Measure.Cosine, 0.408248)]
    [InlineData("BinSketchCalibrated", Measure.Hamming, 90)]
    [InlineData("BinSketchAdaptive", Measure.Jaccard, 0.25)]
    [InlineData("BCSCorrected", Measure.Jaccard, 0.25)]
    [InlineData("BCSCorrected", Measure.InnerProduct, 30)]
    [InlineData("BCSCorrected", Measure.Hamming, 90)]
    public void Estimates_AreCentred(string name, Measure measure, double expected) =>
        Trials.Of(name, Trials.Sets(60, 90, 30), new(512), measure).HasMean(expected, bias: 0.005 * expected);

    [Fact]
    public void Bcs_Scores_AreThoseOfTheParities()
    {
        static double Sign(int features, int bits = 1) => Math.Pow(1 - (2.0 * bits / N), features);

        var corpus = Trials.Sets(60, 90, 30);
        Trials
            .Of("BCS", corpus, new(N), Measure.Hamming)
            .HasMean(N * (1 - Sign(90)) / 2)
            .HasVariance((N + (N * (N - 1) * Sign(90, bits: 2)) - (N * N * Sign(90) * Sign(90))) / 4);
        Trials.Of("BCS", corpus, new(N), Measure.InnerProduct).HasMean(N * (1 - Sign(60) - Sign(90) + Sign(90)) / 4);
    }

    /// <summary>
    /// The sets are at 60°. CBE's bits are not independent, but nearly so where the sets are spread over many features.
    /// </summary>
    [Theory]
    [InlineData("SimHash")]
    [InlineData("CBE")]
    public void Signs_DifferWithTheAngleOverPi(string name)
    {
        var random = new Random(1);
        var features = Trials.Range(0, 2000);
        random.Shuffle(features);
        var corpus = new Data.Corpus([features[..81], features[27..171], features]);
        Trials.OfCounts(name, corpus, new(64)).HasMean(64 / 3.0).HasVariance(64 * 2 / 9.0);
        Trials.Of(name, corpus, new(64), Measure.Cosine).HasMean(0.5 * Math.Exp(-Math.PI * Math.PI / 9 / 64));
    }

    [Fact]
    public void Cbe_Signs_AreThoseOfTheCirculantProduct()
    {
        var corpus = Trials.Sets(60, 90, 30, third: 300);
        var (column, flips) = Cbe.Projection(corpus.Features, 7, 128);
        foreach (var (set, signs) in corpus.Sets.Zip(new Cbe().Signs(corpus, 7, 128)))
        {
            Assert.Equal(
                Enumerable
                    .Range(0, 128)
                    .Select(row =>
                        set.Sum(feature => flips[feature] * column[(row - feature + column.Length) % column.Length])
                        >= 0
                    ),
                Enumerable.Range(0, 128).Select(row => ((signs[row / 64] >> row) & 1) == 1)
            );
        }
    }

    [Fact]
    public void Prepare_ForLongerSketchesToo_ChangesNoShorterOne()
    {
        var corpus = Trials.Sets(60, 90, 30, third: 600);
        Assert.All(Lineup.Main, algorithm =>
        {
            Shape shorter = new(128, 0.5),
                longer = new(512, 0.8);
            Assert.Equal(
                algorithm.Prepare(corpus, 3, [shorter])(shorter).Compare(0, 1),
                algorithm.Prepare(corpus, 3, [shorter, longer])(shorter).Compare(0, 1)
            );
        });
    }

    [Theory]
    [InlineData("BinSketch", 1024, Measure.Cosine, 128)]
    [InlineData("BinSketchCalibrated", 1024, Measure.Jaccard, 132)]
    [InlineData("MinHash", 32, Measure.Jaccard, 128)]
    [InlineData("DOPH", 32, Measure.Cosine, 132)]
    [InlineData("AsymmetricMinHash", 32, Measure.InnerProduct, 128)]
    [InlineData("BBitMinHash", 1024, Measure.Jaccard, 128)]
    public void Bytes_CountTheSizeWhereItIsRead(string name, int length, Measure measure, int expected) =>
        Assert.Equal(expected, Trials.Named(name).Bytes(length, measure));
}

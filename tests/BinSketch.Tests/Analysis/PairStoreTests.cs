using BinSketch.Analysis;
using BinSketch.Scratch;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Analysis;

public class PairStoreTests
{
    [Theory]
    [InlineData(Measure.Jaccard, 0.07)]
    [InlineData(Measure.Cosine, 0.295)]
    [InlineData(Measure.Containment, 1)]
    [InlineData(Measure.InnerProduct, 2)]
    [InlineData(Measure.Hamming, 300)]
    public void Find_EveryMeasure_GivesTheBruteForcePairsAndTheirHistogram(Measure measure, double threshold)
    {
        var sets = new Sets(11, maxSize: 250);
        var model = Enumerable.Range(0, 200).ToDictionary(number => $"{number}", _ => sets.Next());
        var collection = new SketchCollection();
        collection.AddRange(model.Select(entry => new Document(entry.Key, Content.FromIndices(entry.Value))));
        using var view = collection.Inner.Open();
        var request = new PairsRequest { Measure = measure, Threshold = threshold };
        var expected = BruteForce.Pairs(model, new() { Measure = measure, Threshold = threshold });
        var search = PairSearch.ForPairs(request, view.Definition) with { MaxPairs = expected.Count };

        using var pairs = search.Run(new(view), new(new(), default));

        var found = pairs.Read().ToList();
        var bins = pairs.Histogram.Bins();
        Assert.Equal(
            expected.Select(match => (match.QueryId, match.Id)),
            found.Select(pair => (pair.QueryId, pair.Id))
        );
        Assert.Equal((expected.Count, expected.Count), (pairs.Total, bins.Sum(bin => bin.Count)));
        Assert.InRange(bins.Count, 1, 100);
        Assert.All(bins, bin =>
            Assert.Equal(
                found.Count(pair => pair.Score >= bin.From && (pair.Score < bin.To || bin == bins[^1])),
                bin.Count
            )
        );
        Assert.Equal(
            ErrorKind.TooLarge,
            Assert
                .Throws<BinSketchException>(() =>
                    (search with { MaxPairs = expected.Count - 1 }).Run(new(view), new(new(), default))
                )
                .Kind
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(699)]
    [InlineData(700)]
    [InlineData(5000)]
    public void DiskSorter_AroundItsRunLength_Sorts(int count)
    {
        var random = new Random(count);
        var items = Enumerable.Range(0, count).Select(_ => random.NextInt64(3000)).ToList();
        using var sorter = new DiskSorter<long>(Path.GetTempPath(), runLength: 700);

        items.ForEach(sorter.Add);

        Assert.Equal(items.Order(), sorter.Sorted());
    }
}

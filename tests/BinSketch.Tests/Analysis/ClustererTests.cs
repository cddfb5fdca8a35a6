using BinSketch.Analysis.Clustering;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Analysis;

public class ClustererTests
{
    [Theory]
    [InlineData(ClusterAlgorithm.KModes, null, 5)]
    [InlineData(ClusterAlgorithm.KModes, 1000, 20)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, null, 20)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, 1000, 5)]
    public void FindClusters_PlantedFamiliesOfUnevenSize_AreRecoveredAlikeEachTime(
        ClusterAlgorithm algorithm,
        int? sketchOnlyWidth,
        int k
    )
    {
        var sets = new Sets(k, universe: 100_000);
        var collection = new SketchCollection(
            new()
            {
                Seed = 1,
                SketchBits = sketchOnlyWidth,
                KeepFeatures = sketchOnlyWidth is null,
            }
        );
        foreach (var family in Enumerable.Range(0, k))
        {
            var core = sets.Fresh(60);
            collection.Add(new($"{family}-core", Content.FromIndices(core)));
            collection.AddRange(
                Enumerable
                    .Range(0, 20 + (3 * family))
                    .Select(member => new Document(
                        $"{family}-{member}",
                        Content.FromIndices(core.Where(_ => sets.Random.Next(10) > 0).Concat(sets.Fresh(5)))
                    ))
            );
        }

        var clusters = collection.FindClusters(
            new()
            {
                Algorithm = algorithm,
                K = k,
                Seed = 3,
            }
        );

        Assert.Equal(
            Enumerable.Range(0, k).Reverse().Select(family => ($"{family}-core", 21 + (3 * family))),
            clusters.Select(cluster => (cluster.Representative, cluster.Members.Count))
        );
        Assert.All(clusters, cluster => Assert.Single(cluster.Members.Select(id => id.Split('-')[0]).Distinct()));
        Assert.Equal(
            clusters.Select(cluster => cluster.Members),
            collection
                .FindClusters(
                    new()
                    {
                        Algorithm = algorithm,
                        K = k,
                        Seed = 3,
                    }
                )
                .Select(cluster => cluster.Members)
        );
    }

    [Theory]
    [InlineData(ClusterAlgorithm.KModes, "", 0)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, "", 0)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, ".|.", 1)]
    [InlineData(ClusterAlgorithm.KModes, "a b c|a b c|x|.", 2)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, "a b c|a b c|x|.", 2)]
    public void FindClusters_FewerDistinctSetsThanK_PlacesEveryDocumentOnce(
        ClusterAlgorithm algorithm,
        string texts,
        int expected
    )
    {
        var collection = new SketchCollection(new() { Seed = 1 });
        var ids = collection
            .AddRange(
                texts
                    .Split('|', StringSplitOptions.RemoveEmptyEntries)
                    .Select(text => new Document(null, Content.FromText(text)))
            )
            .Select(result => result.Id);

        var clusters = collection.FindClusters(new() { Algorithm = algorithm, K = 9 });

        Assert.Equal(expected, clusters.Count);
        Assert.Equal(ids.Order(), clusters.SelectMany(cluster => cluster.Members).Order());
    }

    [Theory]
    [InlineData(ClusterAlgorithm.KModes, 3)]
    [InlineData(ClusterAlgorithm.SphericalKMeans, 0.5917517)]
    public void Measure_AgainstAFittedCentre_GivesTheDistanceWorkedByHand(ClusterAlgorithm algorithm, double distance)
    {
        // The majority is {0}. The directions sum to (2, 1, 1, 0)/√2, whose cosine with {1, 2, 3, 4} is 2 / (√6 · 2).
        var centres = new Centres(algorithm, 8, 1);
        centres.Fit([([0, 1], 0), ([0, 2], 0)]);
        var distances = centres.NewDistances();

        centres.Measure(algorithm == ClusterAlgorithm.KModes ? [1, 2] : [1, 2, 3, 4], distances);

        Assert.Equal(distance, distances[0], 1e-6);
    }
}

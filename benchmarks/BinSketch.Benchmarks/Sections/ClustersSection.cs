using BinSketch.Analysis.Clustering;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Features;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// How well clusters of sketches recover known classes, beside the same algorithm on the full vectors.
/// </summary>
internal static class ClustersSection
{
    private const int Seeds = 10;

    public static void Run(Settings settings)
    {
        Table.Start(
            $"Clusters: mean (lowest–highest) of {Seeds} seeds",
            "Data",
            "Score",
            "Full vectors",
            "4,096 bits",
            "1,024 bits"
        );
        if (RealData.Read(settings, "bbc.mtx.gz", new() { Transpose = true }) is { } articles)
        {
            var classes = RealData.BbcClasses(settings);
            Measure("BBC, spherical k-means, k = 5", "NMI", articles, classes, new() { K = 5 }, MutualInformation);
        }

        if (RealData.Read(settings, "mushrooms.csv", new() { MetadataColumns = ["type"] }) is { } mushrooms)
        {
            foreach (var k in new[] { 2, 20 })
            {
                string[] classes = [.. mushrooms.Select(document => document.Metadata!.ToString())];
                Measure(
                    $"Mushrooms, k-modes, k = {k}",
                    "Purity",
                    mushrooms,
                    classes,
                    new() { K = k, Algorithm = ClusterAlgorithm.KModes },
                    Purity
                );
            }
        }
    }

    private static void Measure(
        string name,
        string scoreName,
        List<Document> documents,
        string[] classes,
        ClustersRequest request,
        Func<List<(int Cluster, string Class)>, double> score
    )
    {
        string Summary(Func<int, IEnumerable<(int Cluster, int Document)>> run)
        {
            var scores = Enumerable
                .Range(1, Seeds)
                .Select(seed => score([.. run(seed).Select(member => (member.Cluster, classes[member.Document]))]))
                .ToList();
            return $"{scores.Average():F3} ({scores.Min():F3}–{scores.Max():F3})";
        }

        Table.Row(
            name,
            scoreName,
            Summary(seed => OnFullVectors(documents, request, seed)),
            Summary(seed => OnSketches(documents, request with { SketchBits = 4096, Seed = (ulong)seed })),
            Summary(seed => OnSketches(documents, request with { SketchBits = 1024, Seed = (ulong)seed }))
        );
    }

    private static IEnumerable<(int, int)> OnSketches(List<Document> documents, ClustersRequest request)
    {
        var collection = new SketchCollection(new() { Seed = request.Seed });
        collection.AddRange(documents.Select((document, number) => document with { Id = $"{number}" }));
        return collection
            .FindClusters(request)
            .SelectMany((cluster, number) => cluster.Members.Select(id => (number, int.Parse(id, null))));
    }

    private static IEnumerable<(int, int)> OnFullVectors(List<Document> documents, ClustersRequest request, int seed)
    {
        var sets = documents.ConvertAll(document => FeatureHasher.Hash(document.Content, 0, new()));
        var dimensions = sets.SelectMany(set => set)
            .Distinct()
            .Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
        int[][] points = [.. sets.Select(set => Array.ConvertAll(set, feature => dimensions[feature]))];
        var kMeans = new KMeans(points, dimensions.Count, request.Algorithm, request.K, default);
        var random = new Random(seed);
        var centres = Enumerable
            .Range(0, kMeans.Restarts)
            .Select(_ => kMeans.Run(random, _ => { }))
            .MinBy(start => start.Cost)
            .Centres;
        return points.Select((point, number) => (centres.Measure(point, centres.NewDistances()), number));
    }

    private static double Purity(List<(int Cluster, string Class)> members) =>
        (double)
            members
                .GroupBy(member => member.Cluster)
                .Sum(cluster => cluster.CountBy(member => member.Class).Max(count => count.Value)) / members.Count;

    /// <summary>Normalised by the mean of the two entropies.</summary>
    private static double MutualInformation(List<(int Cluster, string Class)> members)
    {
        double Entropy<T>(Func<(int Cluster, string Class), T> key)
            where T : notnull =>
            -members
                .CountBy(key)
                .Select(count => (double)count.Value / members.Count)
                .Sum(share => share * Math.Log(share));

        var separate = Entropy(member => member.Cluster) + Entropy(member => member.Class);
        return 2 * (separate - Entropy(member => member)) / separate;
    }
}

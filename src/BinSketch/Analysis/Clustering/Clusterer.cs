using System.IO.Hashing;
using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Clusters a collection by its sketches. It runs k-means several times on a sample, keeps the centres of the run with
/// the lowest cost, and assigns every document to the nearest of them.
/// </summary>
internal static class Clusterer
{
    private const int DefaultWidth = 4096;
    private const int MaxK = 1000;
    private const int MaxSample = 100_000;

    /// <summary>
    /// Limits the centres' memory. Each bit of a centre takes a float, and centres are padded to a whole vector.
    /// </summary>
    private const long MaxCentreBits = 1 << 25;

    /// <summary>Returns the width to cluster at, or throws if the request is not valid for the collection.</summary>
    public static int Check(ClustersRequest request, CollectionDefinition collection)
    {
        var width = request.SketchBits ?? collection.SketchBits ?? DefaultWidth;
        var problem = request switch
        {
            _ when !Enum.IsDefined(request.Algorithm) =>
                "'algorithm' is out of range. Use 'sphericalKMeans' or 'kModes'.",
            { K: < 1 or > MaxK } => $"'k' is {request.K}. It must be from 1 to {MaxK:N0}.",
            { SketchBits: < Width.MinFixed } => $"'sketchBits' must be {Width.MinFixed} or more.",
            _ when !collection.KeepFeatures && width != collection.SketchBits =>
                $"The collection keeps sketches of {collection.SketchBits} bits and no features, so it "
                    + "cannot be sketched again. Leave 'sketchBits' out.",
            _ when (long)width * Math.Max(8, request.K) > MaxCentreBits =>
                $"'k' (at least 8) times the width of {width:N0} bits is over {MaxCentreBits:N0}. "
                    + "Lower 'k' or 'sketchBits'.",
            _ => null,
        };
        return problem is null ? width : throw BinSketchException.Invalid(problem);
    }

    /// <summary>
    /// Puts every document in one cluster. Clusters come largest first, and their members nearest to the centre first.
    /// </summary>
    public static List<DocumentCluster> Find(
        CollectionView view,
        ClustersRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var width = Check(request, view.Definition);
        var rows = view.RowsByArrival(_ => true, cancellation);
        var sample = Array.FindAll(rows, row => row.Size > 0);
        RandomOf(request.Seed, -1).Shuffle(sample);
        var points = new int[Math.Min(sample.Length, MaxSample)][];
        Workers.Run(
            points.Length,
            view.OpenReader,
            (reader, index) => points[index] = BitsOf(sample[index], reader),
            cancellation
        );

        // With no features to learn from, one empty point gives one centre, which takes every document.
        int[][] training = points.Length > 0 ? points : [Array.Empty<int>()];
        var k = points.Length > 0 ? request.K : 1;
        var kMeans = new KMeans(training, width, request.Algorithm, k, cancellation);
        progress.Expect((kMeans.Restarts * (long)points.Length) + rows.Length);
        var centres = BestOf(kMeans, request.Seed, points.Length, view, progress, cancellation);

        var assignments = new (int Centre, float Distance)[rows.Length];
        Workers.Run(
            rows.Length,
            view.OpenReader,
            (reader, index) =>
            {
                var distances = centres.NewDistances();
                var nearest = centres.Measure(BitsOf(rows[index], reader), distances);
                assignments[index] = (nearest, distances[nearest]);
                progress.Advance();
            },
            cancellation
        );

        List<Row[]> clusters =
        [
            .. from index in Enumerable.Range(0, rows.Length)
            orderby assignments[index].Distance
            group rows[index] by assignments[index].Centre into members
            orderby members.Count() descending
            select members.ToArray(),
        ];
        return Present(clusters, view, cancellation);

        int[] BitsOf(Row row, IRowReader reader)
        {
            if (!view.Definition.KeepFeatures)
            {
                var sketch = QuerySketch.Dense(reader.ReadSketch(row.Sequence), width, new());
                return [.. sketch.ColumnOrder[..sketch.Popcount]];
            }

            var bits = Array.ConvertAll([.. reader.ReadFeatures(row.Sequence)], feature => Sketch.Bit(feature, width));
            return bits[..SortedSet.Make(bits.AsSpan())];
        }
    }

    /// <summary>Names the members by their ids, and describes each cluster by their previews.</summary>
    private static List<DocumentCluster> Present(
        List<Row[]> clusters,
        CollectionView view,
        CancellationToken cancellation
    )
    {
        using var reader = view.OpenReader();
        var previews = new PreviewKeywords(view.Definition, reader);
        var describer = new ClusterDescriber(clusters.Count);
        foreach (var (cluster, members) in clusters.Index())
        {
            foreach (var row in describer.Sample(cluster, members))
            {
                cancellation.ThrowIfCancellationRequested();
                if (previews.Of(row) is { } keywords)
                {
                    describer.Add(cluster, keywords);
                }
            }
        }

        return
        [
            .. clusters.Zip(describer.Describe(), (members, description) =>
                new DocumentCluster(members[0].Id, Array.ConvertAll(members, row => row.Id))
                {
                    Description = description,
                }
            ),
        ];
    }

    /// <summary>
    /// Returns the centres of the restart with the lowest cost. Each restart has its own seed, so the result does not
    /// depend on the number of cores.
    /// </summary>
    private static Centres BestOf(
        KMeans kMeans,
        ulong seed,
        int points,
        CollectionView view,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var starts = new (Centres Centres, double Cost)[kMeans.Restarts];
        Workers.Run(
            starts.Length,
            view.OpenReader,
            (_, start) =>
            {
                var reported = 0L;
                starts[start] = kMeans.Run(RandomOf(seed, start), share =>
                {
                    progress.Advance((long)(share * points) - reported);
                    reported = (long)(share * points);
                });
            },
            cancellation,
            stepsPerThread: 1
        );
        return starts.MinBy(start => start.Cost).Centres;
    }

    private static Random RandomOf(ulong seed, int start) =>
        new((int)XxHash3.HashToUInt64(BitConverter.GetBytes(seed), start));
}

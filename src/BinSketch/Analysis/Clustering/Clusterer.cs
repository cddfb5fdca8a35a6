using System.IO.Hashing;
using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Index.Narrow;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Sketching;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Clusters sets by their sketches. It runs k-means several times on a sample, keeps the centres of the run with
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
        Wording? problem = request switch
        {
            _ when !Enum.IsDefined(request.Algorithm) => (Wording)
                $"{Mention.Option("algorithm")} is out of range. Use 'sphericalKMeans' or 'kModes'.",
            { K: < 1 or > MaxK } => $"{Mention.Option("k")} is {request.K}. It must be from 1 to {MaxK:N0}.",
            { SketchBits: < Width.MinFixed } => $"{Mention.Option("sketchBits")} must be {Width.MinFixed} or more.",
            _ when !collection.KeepFeatures && width != collection.SketchBits =>
                $"The collection keeps sketches of {collection.SketchBits} bits and no features, so it "
                    + $"cannot be sketched again. Leave {Mention.Option("sketchBits")} out.",
            _ when (long)width * Math.Max(8, request.K) > MaxCentreBits =>
                $"{Mention.Option("k")} (at least 8) times the width of {width:N0} bits is over {MaxCentreBits:N0}. "
                    + $"Lower it or {Mention.Option("sketchBits")}.",
            _ => null,
        };
        return problem is null ? width : throw BinSketchException.Invalid(problem);
    }

    /// <summary>
    /// The clusters of a collection, each described by the kept content or the previews of its members.
    /// </summary>
    public static List<DocumentCluster> Find(
        CollectionView view,
        ClustersRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var selection = Selection.ByArrival(new JobInput(view), RowFilter.None, cancellation);
        var clusters = Find(selection.Sets, view.Definition, request, new JobContext(progress, cancellation));
        using var reader = view.OpenReader();
        var previews = new PreviewKeywords(view.Definition, reader);
        var describer = new ClusterDescriber(clusters);
        foreach (var ordinal in describer.Sampled)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = selection.Rows[ordinal];
            var content = view.Definition.KeepContent ? reader.ReadContent(row.Sequence) : null;
            var keywords = content is null ? previews.Of(row) : Keywords.Of(content.ToContent());
            if (keywords is not null)
            {
                describer.Add(ordinal, keywords);
            }
        }

        return describer.Describe(ordinal => selection.Rows[ordinal].Id);
    }

    /// <summary>
    /// Puts every set in one cluster. Clusters come largest first, and their members nearest to the centre first.
    /// </summary>
    public static List<int[]> Find(
        SetList sets,
        CollectionDefinition definition,
        ClustersRequest request,
        JobContext job
    )
    {
        var (progress, cancellation) = job;
        var width = Check(request, definition);
        int[] sample = [.. Enumerable.Range(0, sets.Count).Where(ordinal => sets.Sizes[ordinal] > 0)];
        RandomOf(request.Seed, -1).Shuffle(sample);
        var sampled = Math.Min(sample.Length, MaxSample);
        var points = Workers.Map(sampled, sets.OpenReader, (reader, at) => BitsOf(sample[at], reader), cancellation);

        // With no features to learn from, one empty point gives one centre, which takes every document.
        int[][] training = points.Length > 0 ? points : [Array.Empty<int>()];
        var k = points.Length > 0 ? request.K : 1;
        var kMeans = new KMeans(training, width, request.Algorithm, k, cancellation);
        progress.Expect((kMeans.Restarts * (long)points.Length) + sets.Count);
        var centres = BestOf(kMeans, request.Seed, points.Length, sets, job);

        var assignments = Workers.Map(sets.Count, sets.OpenReader, Assign, cancellation);
        return
        [
            .. from ordinal in Enumerable.Range(0, sets.Count)
            orderby assignments[ordinal].Distance
            group ordinal by assignments[ordinal].Centre into members
            orderby members.Count() descending
            select members.ToArray(),
        ];

        (int Centre, float Distance) Assign(ISetReader reader, int ordinal)
        {
            var distances = centres.NewDistances();
            var nearest = centres.Measure(BitsOf(ordinal, reader), distances);
            progress.Advance();
            return (nearest, distances[nearest]);
        }

        int[] BitsOf(int ordinal, ISetReader reader)
        {
            if (!definition.KeepFeatures)
            {
                var sketch = QuerySketch.Dense(reader.Read(ordinal).SketchAt(width), width, new BitFrequencies());
                return [.. sketch.ColumnOrder[..sketch.Popcount]];
            }

            var bits = Array.ConvertAll([.. reader.ReadFeatures(ordinal)], feature => Sketch.Bit(feature, width));
            return bits[..SortedSet.Make(bits.AsSpan())];
        }
    }

    /// <summary>
    /// Returns the centres of the restart with the lowest cost. Each restart has its own seed, so the result does not
    /// depend on the number of cores.
    /// </summary>
    private static Centres BestOf(KMeans kMeans, ulong seed, int points, SetList sets, JobContext job)
    {
        var starts = Workers.Map(kMeans.Restarts, sets.OpenReader, Restart, job.Cancellation, stepsPerThread: 1);
        return starts.MinBy(start => start.Cost).Centres;

        (Centres Centres, double Cost) Restart(ISetReader _, int start)
        {
            var reported = 0L;
            return kMeans.Run(RandomOf(seed, start), share =>
            {
                job.Progress.Advance((long)(share * points) - reported);
                reported = (long)(share * points);
            });
        }
    }

    private static Random RandomOf(ulong seed, int start) =>
        new((int)XxHash3.HashToUInt64(BitConverter.GetBytes(seed), start));
}

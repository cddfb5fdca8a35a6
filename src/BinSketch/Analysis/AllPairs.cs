using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>Every pair that meets a threshold, held on disk at 16 bytes each.</summary>
internal sealed class AllPairs : IDisposable
{
    private readonly DiskSorter<ScoredPair> _pairs;
    private readonly Histogram _histogram;
    private readonly Measure _measure;
    private readonly Func<int, string> _idOf;

    private AllPairs(PairsRequest request, Func<int, string> idOf, string scratchDirectory)
    {
        _pairs = new(scratchDirectory);
        _histogram = new(request.Measure, request.Threshold);
        _measure = request.Measure;
        _idOf = idOf;
    }

    public long Total => _pairs.Count;

    public List<HistogramBin> Histogram => _histogram.Bins();

    /// <summary>Throws if the request is not valid for the collections.</summary>
    public static Criteria Check(
        PairsRequest request,
        CollectionDefinition collection,
        CollectionDefinition? against = null
    ) =>
        Criteria.ForAll(request.Comparison, JobInput.Combine(collection, against)) with
        {
            Filter = RowFilter.Of(request.Filter, request.Conditions, collection.Seed),
        };

    public static AllPairs Find(JobInput input, PairsRequest request, long maxPairs, JobContext job)
    {
        var criteria = Check(request, input.Own.Definition, input.Against?.Definition);
        var selection = Selection.ById(input, criteria.Filter, job.Cancellation);
        var blocks = selection.BlocksOf(request.Within);
        return Collect(
            request,
            ordinal => selection.Rows[ordinal].Id,
            maxPairs,
            job,
            found => PairJoin.RunInBlocks(selection.Sets, blocks, criteria, job, found)
        );
    }

    /// <summary>Holds the pairs that a join hands to its callback. Ordinals must be in the order of the ids.</summary>
    public static AllPairs Collect(
        PairsRequest request,
        Func<int, string> idOf,
        long maxPairs,
        JobContext job,
        Action<Action<List<ScoredPair>>> join
    )
    {
        var all = new AllPairs(request, idOf, job.ScratchDirectory);
        try
        {
            join(pairs => all.Add(pairs, maxPairs));
            return all;
        }
        catch
        {
            all.Dispose();
            throw;
        }
    }

    public static void Admit(long pairs, long maxPairs)
    {
        if (pairs > maxPairs)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"More than {maxPairs:N0} pairs meet the threshold. Use a stricter one, ask POST "
                    + "/duplicates for the groups, or raise BinSketch:Limits:MaxPairs."
            );
        }
    }

    /// <summary>By score, then query id, then id. One thread reads at a time.</summary>
    public IEnumerable<SimilarPair> Read() =>
        _pairs
            .Sorted()
            .Select(pair => new SimilarPair(_idOf(pair.Query), _idOf(pair.Other), Scorer.Flip(_measure, pair.Rank)));

    public void Dispose() => _pairs.Dispose();

    private void Add(List<ScoredPair> pairs, long maxPairs)
    {
        if (pairs.Count == 0)
        {
            return;
        }

        lock (_pairs)
        {
            Admit(Total + pairs.Count, maxPairs);
            foreach (var pair in pairs)
            {
                _pairs.Add(pair);
                _histogram.Add(Scorer.Flip(_measure, pair.Rank));
            }
        }
    }
}

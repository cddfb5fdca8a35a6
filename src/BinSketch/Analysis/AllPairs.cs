using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Index;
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
    private readonly Row[] _rows;

    private AllPairs(PairsRequest request, Row[] rows, string scratchDirectory)
    {
        _pairs = new(scratchDirectory);
        _histogram = new(request.Measure, request.Threshold);
        _measure = request.Measure;
        _rows = rows;
    }

    public long Total => _pairs.Count;

    public List<HistogramBin> Histogram => _histogram.Bins();

    /// <summary>Throws if the request is not valid for the collections.</summary>
    public static Criteria Check(
        PairsRequest request,
        CollectionDefinition collection,
        CollectionDefinition? against = null
    ) =>
        Criteria.ForAll(
            new()
            {
                Measure = request.Measure,
                Alpha = request.Alpha,
                Beta = request.Beta,
                Threshold = request.Threshold,
                Mode = request.Mode,
                Filter = request.Filter,
                Conditions = request.Conditions,
            },
            JobInput.Combine(collection, against)
        );

    public static AllPairs Find(JobInput input, PairsRequest request, long maxPairs, JobContext job)
    {
        var criteria = Check(request, input.Own.Definition, input.Against?.Definition);
        var selection = Selection.ById(input, criteria.Filter, job.Cancellation);
        var all = new AllPairs(request, selection.Rows, job.ScratchDirectory);
        try
        {
            foreach (var (places, block) in Blocks.Of(selection.Sets, selection.BlocksOf(request.Within)))
            {
                PairJoin.Run(block, criteria, job, pairs => all.Add(pairs, places, maxPairs));
            }

            return all;
        }
        catch
        {
            all.Dispose();
            throw;
        }
    }

    /// <summary>By score, then query id, then id. One thread reads at a time.</summary>
    public IEnumerable<SimilarPair> Read() =>
        _pairs
            .Sorted()
            .Select(pair => new SimilarPair(
                _rows[pair.Query].Id,
                _rows[pair.Other].Id,
                Scorer.Flip(_measure, pair.Rank)
            ));

    public void Dispose() => _pairs.Dispose();

    /// <param name="pairs">Pairs of one block.</param>
    /// <param name="places">The place among all rows of each of the block's places.</param>
    /// <param name="maxPairs">The most that may be held.</param>
    private void Add(List<ScoredPair> pairs, int[] places, long maxPairs)
    {
        if (pairs.Count == 0)
        {
            return;
        }

        lock (_pairs)
        {
            if (Total + pairs.Count > maxPairs)
            {
                throw new BinSketchException(
                    ErrorKind.TooLarge,
                    $"More than {maxPairs:N0} pairs meet the threshold. Use a stricter one, ask POST "
                        + "/duplicates for the groups, or raise BinSketch:Limits:MaxPairs."
                );
            }

            foreach (var (rank, query, other) in pairs)
            {
                _pairs.Add(new(rank, places[query], places[other]));
                _histogram.Add(Scorer.Flip(_measure, rank));
            }
        }
    }
}

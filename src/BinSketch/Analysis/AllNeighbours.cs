using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>The nearest neighbours of every document, held on disk at 16 bytes each.</summary>
internal sealed class AllNeighbours : IDisposable
{
    private readonly DiskSorter<Entry> _entries;
    private readonly Measure _measure;
    private readonly Row[] _rows;

    private AllNeighbours(Measure measure, Row[] rows, string scratchDirectory)
    {
        _entries = new(scratchDirectory);
        _measure = measure;
        _rows = rows;
    }

    public long Total => _entries.Count;

    /// <summary>Throws if the request is not valid for the collections.</summary>
    public static Criteria Check(
        KnnRequest request,
        CollectionDefinition collection,
        CollectionDefinition? against = null
    ) =>
        Criteria.Of(
            new()
            {
                Measure = request.Measure,
                Alpha = request.Alpha,
                Beta = request.Beta,
                Threshold = request.Threshold,
                K = request.K ?? KnnRequest.DefaultK,
                Mode = request.Mode,
                Filter = request.Filter,
                Conditions = request.Conditions,
            },
            JobInput.Combine(collection, against)
        );

    public static AllNeighbours Find(JobInput input, KnnRequest request, long maxPairs, JobContext job)
    {
        var criteria = Check(request, input.Own.Definition, input.Against?.Definition);
        var selection = Selection.ById(input, criteria.Filter, job.Cancellation);
        var all = new AllNeighbours(request.Measure, selection.Rows, job.ScratchDirectory);
        try
        {
            NeighbourJoin.Run(selection.Sets, selection.BlocksOf(request.Within), criteria, job, pairs =>
                all.Add(pairs, maxPairs)
            );
            return all;
        }
        catch
        {
            all.Dispose();
            throw;
        }
    }

    /// <summary>By query id, then best first, then by id. One thread reads at a time.</summary>
    public IEnumerable<SimilarPair> Read() =>
        _entries
            .Sorted()
            .Select(entry => entry.Pair)
            .Select(pair => new SimilarPair(
                _rows[pair.Query].Id,
                _rows[pair.Other].Id,
                Scorer.Flip(_measure, pair.Rank)
            ));

    public void Dispose() => _entries.Dispose();

    private void Add(List<ScoredPair> pairs, long maxPairs)
    {
        lock (_entries)
        {
            if (_entries.Count + pairs.Count > maxPairs)
            {
                throw new BinSketchException(
                    ErrorKind.TooLarge,
                    $"There are more than {maxPairs:N0} neighbours. Use a lower 'k', give a 'threshold', "
                        + "or raise BinSketch:Limits:MaxPairs."
                );
            }

            pairs.ForEach(pair => _entries.Add(new(pair)));
        }
    }

    private readonly record struct Entry(ScoredPair Pair) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Pair.Query != other.Pair.Query ? Pair.Query - other.Pair.Query : Pair.CompareTo(other.Pair);
    }
}

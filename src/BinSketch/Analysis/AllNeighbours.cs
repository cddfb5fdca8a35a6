using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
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
    private readonly Func<int, string> _idOf;

    private AllNeighbours(Measure measure, Func<int, string> idOf, string scratchDirectory)
    {
        _entries = new(scratchDirectory);
        _measure = measure;
        _idOf = idOf;
    }

    public long Total => _entries.Count;

    /// <summary>Throws if the request is not valid for the collections.</summary>
    public static Criteria Check(
        KnnRequest request,
        CollectionDefinition collection,
        CollectionDefinition? against = null
    ) =>
        Criteria.Of(request.Comparison, JobInput.Combine(collection, against), request.K ?? KnnRequest.DefaultK) with
        {
            Filter = RowFilter.Of(request.Filter, request.Conditions, collection.Seed),
        };

    public static AllNeighbours Find(JobInput input, KnnRequest request, long maxPairs, JobContext job)
    {
        var criteria = Check(request, input.Own.Definition, input.Against?.Definition);
        var selection = Selection.ById(input, criteria.Filter, job.Cancellation);
        var blocks = selection.BlocksOf(request.Within);
        return Collect(
            request.Measure,
            ordinal => selection.Rows[ordinal].Id,
            maxPairs,
            job,
            found => NeighbourJoin.Run(selection.Sets, blocks, criteria, job, found)
        );
    }

    /// <summary>Holds the pairs that a join hands to its callback. Ordinals must be in the order of the ids.</summary>
    public static AllNeighbours Collect(
        Measure measure,
        Func<int, string> idOf,
        long maxPairs,
        JobContext job,
        Action<Action<List<ScoredPair>>> join
    )
    {
        var all = new AllNeighbours(measure, idOf, job.ScratchDirectory);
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

    public static void Admit(long neighbours, long maxPairs)
    {
        if (neighbours > maxPairs)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"There are more than {maxPairs:N0} neighbours. Use a lower 'k', give a 'threshold', "
                    + "or raise BinSketch:Limits:MaxPairs."
            );
        }
    }

    /// <summary>By query id, then best first, then by id. One thread reads at a time.</summary>
    public IEnumerable<SimilarPair> Read() =>
        _entries
            .Sorted()
            .Select(entry => entry.Pair)
            .Select(pair => new SimilarPair(_idOf(pair.Query), _idOf(pair.Other), Scorer.Flip(_measure, pair.Rank)));

    public void Dispose() => _entries.Dispose();

    private void Add(List<ScoredPair> pairs, long maxPairs)
    {
        lock (_entries)
        {
            Admit(_entries.Count + pairs.Count, maxPairs);
            pairs.ForEach(pair => _entries.Add(new(pair)));
        }
    }

    /// <summary>A pair that sorts by its query first.</summary>
    internal readonly record struct Entry(ScoredPair Pair) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Pair.Query != other.Pair.Query ? Pair.Query - other.Pair.Query : Pair.CompareTo(other.Pair);
    }
}

using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Scratch;

namespace BinSketch.Analysis;

/// <summary>The pairs that a <see cref="PairSearch"/> has found, held on disk at 16 bytes each.</summary>
internal sealed class PairStore(PairSearch search, Func<int, string> idOf, string scratchDirectory) : IDisposable
{
    private readonly DiskSorter<ScoredPair> _pairs = new(
        scratchDirectory,
        order: search.FindsNeighbours ? ScoredPair.ByQuery : null
    );

    public long Total => _pairs.Count;

    /// <summary>The scores of similar pairs. Null for neighbours.</summary>
    public Histogram? Histogram { get; } =
        search.FindsNeighbours ? null : new(search.Criteria.Measure, search.Criteria.Floor);

    /// <summary>Stores the pairs that a join hands to its callback, which any thread may call.</summary>
    public static PairStore Collect(
        PairSearch search,
        Func<int, string> idOf,
        JobContext job,
        Action<Action<List<ScoredPair>>> join
    )
    {
        var store = new PairStore(search, idOf, job.ScratchDirectory);
        return store.DisposeOnError(() =>
        {
            join(store.Add);
            return store;
        });
    }

    /// <summary>
    /// Similar pairs come best first, and neighbours by their query and then best first. Ties go to the lower ordinals.
    /// One thread reads at a time.
    /// </summary>
    public IEnumerable<ScoredPair> ReadByOrdinals() => _pairs.Sorted();

    /// <inheritdoc cref="ReadByOrdinals"/>
    public IEnumerable<SimilarPair> Read() =>
        ReadByOrdinals().Select(pair => new SimilarPair(idOf(pair.Query), idOf(pair.Other), ScoreOf(pair)));

    public double ScoreOf(ScoredPair pair) => Scorer.Flip(search.Criteria.Measure, pair.Rank);

    public void Dispose() => _pairs.Dispose();

    private void Add(List<ScoredPair> pairs)
    {
        if (pairs.Count == 0)
        {
            return;
        }

        lock (_pairs)
        {
            search.Admit(Total + pairs.Count);
            foreach (var pair in pairs)
            {
                _pairs.Add(pair);
                Histogram?.Add(ScoreOf(pair));
            }
        }
    }
}

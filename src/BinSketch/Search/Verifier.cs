using BinSketch.Features;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>
/// Gives sets their true ranks against one query. Every search and join verifies its candidates here.
/// </summary>
/// <param name="metric">How sets are compared.</param>
/// <param name="query">The query's sorted features.</param>
/// <param name="cancellation">Is looked at before each set.</param>
internal readonly struct Verifier(Metric metric, ulong[] query, CancellationToken cancellation)
{
    public double RankOf(ReadOnlySpan<ulong> other) => Rank(SharedWith(other), query.Length, other.Length);

    /// <summary>The rank of the other set, and the rank of the query when the two are swapped.</summary>
    public (double Forward, double Backward) RanksOf(ReadOnlySpan<ulong> other)
    {
        var shared = SharedWith(other);
        return (Rank(shared, query.Length, other.Length), Rank(shared, other.Length, query.Length));
    }

    private int SharedWith(ReadOnlySpan<ulong> other)
    {
        cancellation.ThrowIfCancellationRequested();
        return SortedSet.Intersection(query, other);
    }

    private double Rank(int shared, int querySize, int size) => new Scorer(metric, querySize).Rank(shared, size);
}

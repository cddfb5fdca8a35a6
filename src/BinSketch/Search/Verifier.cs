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
    /// <summary>Ranks the sets in the metric's place, under the measure idf.</summary>
    public IdfQuery? Idf { get; init; }

    public double RankOf(ReadOnlySpan<ulong> other)
    {
        if (Idf is null)
        {
            return Rank(SharedWith(other), query.Length, other.Length);
        }

        cancellation.ThrowIfCancellationRequested();
        return Idf.Rank(Idf.SharedWeight(other), other.Length);
    }

    /// <summary>No set of this size ranks higher.</summary>
    public double BoundFor(int size) =>
        Idf?.Rank(Idf.TotalWeight, size) ?? Rank(Math.Min(size, query.Length), query.Length, size);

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

using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>Two sets that match, by their ordinals. Pairs sort best first, and then by their ordinals.</summary>
/// <param name="Rank">Higher is better.</param>
/// <param name="Query">
/// The set that is no reference; under a directed measure, the one that was scored as the query; else the lower
/// ordinal.
/// </param>
/// <param name="Other">The other set.</param>
internal readonly record struct ScoredPair(double Rank, int Query, int Other) : IRanked<ScoredPair>
{
    /// <summary>Sorts pairs by their queries, and those of one query best first.</summary>
    public static Comparer<ScoredPair> ByQuery { get; } =
        Comparer<ScoredPair>.Create((a, b) => a.Query != b.Query ? a.Query - b.Query : a.CompareTo(b));

    public int CompareTo(ScoredPair other) =>
        Rank != other.Rank ? other.Rank.CompareTo(Rank) : (Query, Other).CompareTo((other.Query, other.Other));

    /// <summary>The same pair in a longer list, given the ordinal that each set of this list has there.</summary>
    public ScoredPair At(int[] ordinals) => new(Rank, ordinals[Query], ordinals[Other]);
}

using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Something that a search keeps the best of. The better of two compares as the lower.</summary>
internal interface IRanked<in TSelf> : IComparable<TSelf>
{
    double Rank { get; }
}

/// <summary>A document with its rank: true, estimated or bounded.</summary>
internal readonly record struct Hit(double Rank, Row Row, Overlap Overlap) : IRanked<Hit>
{
    public int CompareTo(Hit other) => Rank != other.Rank ? other.Rank.CompareTo(Rank) : Row.CompareIds(Row, other.Row);
}

/// <summary>A hit of a stored document's own search.</summary>
internal readonly record struct Pair(Row Query, Hit Hit) : IRanked<Pair>
{
    public double Rank => Hit.Rank;

    public int CompareTo(Pair other) =>
        Rank == other.Rank && Row.CompareIds(Query, other.Query) is not 0 and var order
            ? order
            : Hit.CompareTo(other.Hit);
}

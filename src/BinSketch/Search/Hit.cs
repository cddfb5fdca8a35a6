using BinSketch.Index;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Something that a search keeps the best of. The better of two compares as the lower.</summary>
internal interface IRanked<in TSelf> : IComparable<TSelf>
{
    double Rank { get; }
}

/// <summary>A document with its rank: true, estimated or bounded.</summary>
/// <param name="Rank">Higher is better.</param>
/// <param name="Row">The document.</param>
/// <param name="Overlap">For an estimate, what it was made from.</param>
internal readonly record struct Hit(double Rank, Row Row, SketchOverlap Overlap) : IRanked<Hit>
{
    public int CompareTo(Hit other) => Rank != other.Rank ? other.Rank.CompareTo(Rank) : Row.CompareIds(Row, other.Row);
}

/// <summary>The hits of one search.</summary>
/// <param name="Hits">Best first, up to the criteria's capacity.</param>
/// <param name="Verified">How many documents' features were read from the store.</param>
internal readonly record struct Findings(List<Hit> Hits, int Verified);

using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>A feature of a set's prefix.</summary>
/// <param name="Key">The low bits of the feature's hash. Its top bits have chosen the entry's partition.</param>
/// <param name="Ordinal">The set.</param>
/// <param name="Remaining">
/// The number of the set's features from this one on, in the order of rarity. If this is the first that the set shares
/// with another, they share no more than that.
/// </param>
internal readonly record struct PrefixEntry(uint Key, int Ordinal, int Remaining) : IRadixItem
{
    public ulong SortKey => Key;
}

using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Grouping;

/// <summary>A document's keeper, by ordinal, and its rank against it. A kept document is its own keeper.</summary>
internal readonly record struct Link(int Keeper, double Rank)
{
    /// <summary>The link of a document whose keeper is not known yet. Any keeper comes before it.</summary>
    public static Link None => new(int.MaxValue, 0);

    /// <summary>This link, or a link to the first of some keepers if that keeper comes earlier.</summary>
    public Link OrFirstOf(List<Match> keepers)
    {
        var first = this;
        foreach (var (ordinal, rank) in keepers)
        {
            first = ordinal < first.Keeper ? new(ordinal, rank) : first;
        }

        return first;
    }
}

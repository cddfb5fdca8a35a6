using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Dedup;

/// <summary>
/// Links the records that have equal keys. The corpus has a block for each key, so no two records need to be compared.
/// </summary>
internal static class EqualKeys
{
    private const int NoKeeper = -1;

    /// <summary>
    /// A key's keeper is its first reference, or else its first record in the order of the keep rule.
    /// </summary>
    public static DuplicateLinks Link(Corpus corpus, DuplicateRules rules, JobContext job)
    {
        var blocks = corpus.Blocks!;
        var keepers = new int[blocks.DefaultIfEmpty().Max() + 1];
        Array.Fill(keepers, NoKeeper);
        foreach (var reference in Enumerable.Range(0, corpus.References).Where(HasKey).Reverse())
        {
            keepers[blocks[reference]] = reference;
        }

        var result = DuplicateLinks.None(corpus.Sets.Count, Measure.Jaccard);
        int[] own = [.. Enumerable.Range(corpus.References, corpus.Records).Where(HasKey)];
        foreach (var ordinal in rules.ForOwn(corpus.Definition).InKeepOrder(corpus.SetSource, own, job))
        {
            var keeper = keepers[blocks[ordinal]];
            if (keeper != NoKeeper)
            {
                result.Links[ordinal] = new Link(keeper, Rank: 1);
            }
            else if (rules.ComparesOwn)
            {
                keepers[blocks[ordinal]] = ordinal;
            }
        }

        return result;

        bool HasKey(int ordinal) => corpus.SizeAt(ordinal) > 0;
    }
}

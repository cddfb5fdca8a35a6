using BinSketch.Files.Corpora;

namespace BinSketch.Files.Dedup;

/// <summary>What one source of references, such as a test set, did to a corpus.</summary>
/// <param name="Part">The source.</param>
/// <param name="Matched">
/// The number of records whose keeper is in it. A record that quotes several sources counts for each of them.
/// </param>
/// <param name="Quoted">The number of its references that a record quotes; null unless quotations were sought.</param>
internal sealed record ReferenceTotals(CorpusPart Part, int Matched, int? Quoted)
{
    public static List<ReferenceTotals> Of(CorpusDuplicates duplicates)
    {
        var corpus = duplicates.Corpus;
        var parts = corpus.Parts.FindAll(part => part.Source.IsReference);
        if (duplicates.Quotations is { } found)
        {
            return
            [
                .. parts.Select(
                    (part, number) =>
                        new ReferenceTotals(part, found.QuotersOf(number), part.Ordinals.Count(found.IsQuoted))
                ),
            ];
        }

        var keepers = duplicates.Links.Dropped.Select(duplicates.Links.KeeperOf);
        var matched = keepers.CountBy(keeper => corpus.PartAt(keeper).Source).ToDictionary();
        return parts.ConvertAll(part => new ReferenceTotals(part, matched.GetValueOrDefault(part.Source), null));
    }
}

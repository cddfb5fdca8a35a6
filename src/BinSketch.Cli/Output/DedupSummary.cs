using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;

namespace BinSketch.Cli.Output;

/// <summary>The totals of a run of 'dedup', and how they are printed.</summary>
internal sealed class DedupSummary(DedupPlan plan, CorpusDuplicates duplicates, CorpusReport report)
{
    private readonly List<CorpusPart> _own = duplicates.Corpus.Parts.FindAll(part => !part.Source.IsReference);

    private bool HasReferences => plan.Corpus.References.Count > 0;

    private string Format => string.Join('+', _own.Select(part => part.Source.FormatName).Distinct());

    private int Records => duplicates.Corpus.Records;

    private int Kept => Records - duplicates.Count;

    private int Empty => _own.Sum(part => part.Empty);

    public void WriteJson(Terminal terminal) =>
        terminal.WriteJson(
            new
            {
                Source = plan.Corpus.Name,
                report.Notices,
                Format,
                Records,
                Kept,
                Duplicates = duplicates.Count,
                Groups = duplicates.GroupCount,
                Empty,
                report.Bad,
                report.Errors,
                Notes = report.Notices.Messages(),
                References = HasReferences ? duplicates.Corpus.References : (int?)null,
                Matched = HasReferences ? duplicates.Matched : (int?)null,
                ReferenceSources = HasReferences ? ReferenceTotals.Of(duplicates).Select(TotalsOf) : null,
                duplicates.Corpus.CommonFeatures,
                Paragraphs = duplicates.Cuts?.Compared,
                CutParagraphs = duplicates.Cuts?.Cut.Count(),
                Shortened = duplicates.Cuts?.Shortened.Count(),
                Likely = duplicates.Matches is null ? (int?)null : duplicates.Likely,
                duplicates.Matches?.IdentifiesRows,
                duplicates.Matches?.Columns.Compared,
                duplicates.Matches?.Columns.LeftOut,
                Sources = _own.Count > 1 ? _own.Select(TotalsOf) : null,
            }
        );

    public void WriteOutcome(Terminal terminal)
    {
        foreach (var (part, records, quoted) in plan.Rules.Ngram is null ? [] : ReferenceTotals.Of(duplicates))
        {
            terminal.WriteMessage(
                $"{part.Source.Name}: {quoted:N0} of {Wording.Count(part.Count, "reference")} quoted, by "
                    + $"{Wording.Count(records, "record")}."
            );
        }

        if (duplicates.Cuts is { } cuts)
        {
            terminal.WriteMessage(
                $"{cuts.Cut.Count():N0} of {Wording.Count(cuts.Compared, "paragraph")} cut; "
                    + $"{Wording.Count(cuts.Shortened.Count(), "record")} shortened, and {duplicates.Count:N0} dropped."
            );
        }

        var groups = duplicates.GroupCount;
        var matched = HasReferences ? $" {duplicates.Matched:N0} matched a reference." : "";
        var uncompared =
            Empty + report.Bad == 0 ? "" : $" Kept without comparing: {Empty:N0} empty, {report.Bad:N0} bad.";
        var option = _own is [{ Source: RecordsSource }] ? "--output" : "--output-dir";
        var outcome = plan.WritesRecords
            ? $"Wrote the kept records to {plan.Output ?? plan.OutputFolder}."
            : $"Add {option} to write the kept records.";
        terminal.WriteOutcome(
            $"{report.Name} ({Format}): {Kept:N0} of {Wording.Count(Records, "record")} kept; "
                + $"{Wording.Count(duplicates.Count, "duplicate")} in {Wording.Count(groups, "group")}."
                + $"{matched}{uncompared} {outcome}",
            plan.Corpus.Name,
            Format,
            Records,
            Kept,
            duplicates.Count,
            groups,
            Empty,
            report.Bad
        );
    }

    private static object TotalsOf(ReferenceTotals totals) =>
        new
        {
            Source = totals.Part.Source.Listed.Path,
            References = totals.Part.Count,
            totals.Matched,
            totals.Quoted,
        };

    private object TotalsOf(CorpusPart part) =>
        new
        {
            Source = part.Source.Listed.Path,
            Records = part.Count,
            Kept = duplicates.KeptOf(part),
        };
}

using BinSketch.Files.Corpora;
using BinSketch.Files.Passages;

namespace BinSketch.Files.Reports;

/// <summary>The report of 'passages'.</summary>
internal static class PassageReport
{
    /// <summary>Runs the command, and writes its report if one is asked for.</summary>
    public static Task<CorpusPassages> RunAsync(CorpusRun run, PassagePlan plan, ReportFile? file) =>
        file?.WriteAsync(run, () => PassageSearch.RunAsync(run, plan), passages => Describe(run, plan, passages))
        ?? PassageSearch.RunAsync(run, plan);

    private static Report Describe(CorpusRun run, PassagePlan plan, CorpusPassages passages)
    {
        var view = PassageView.Of(passages, run.Cancellation);
        List<Fact> figures =
        [
            new("Documents", $"{passages.Documents.Count:N0}"),
            new("With shared text", $"{passages.Sharing:N0}"),
            new("Pairs", $"{passages.Pairs:N0}"),
            new("Passages", $"{passages.Count:N0}"),
        ];
        return new("Shared passages", figures, PassageHtml.Of(view))
        {
            Settings = [new("Compared with", passages.HasReferences ? "the references" : "each other")],
            Totals = [.. TotalsOf(passages)],
            LeftOut = [.. LeftOutOf(passages, view)],
            Empty = (passages.Empty, passages.EmptyIds.Select(plan.DescribeEmpty)),
        };
    }

    private static IEnumerable<Totals> TotalsOf(CorpusPassages passages)
    {
        var sources = passages.Documents.Parts.Select(part =>
            (part.Name, new long[] { part.Count, Enumerable.Range(part.Start, part.Count).Count(IsSharing) })
        );
        yield return new(["Source", "Documents", "With shared text"], [.. sources]);
        if (passages.HasReferences)
        {
            var references = passages.Others.Parts.Select(part => (part.Name, new long[] { part.Count }));
            yield return new(["Reference", "Documents"], [.. references]);
        }

        bool IsSharing(int document) => passages.Found.ShareOf(document) > 0;
    }

    private static IEnumerable<string> LeftOutOf(CorpusPassages passages, PassageView view)
    {
        if (view.Documents.Count < passages.Documents.Count)
        {
            yield return $"It lists the {view.Documents.Count:N0} documents with the highest shares, of "
                + $"{passages.Documents.Count:N0}. The file of shares has all.";
        }

        if (view.Pairs.Count < passages.Pairs)
        {
            yield return $"It shows {view.Pairs.Count:N0} of the {passages.Pairs:N0} pairs, the highest shares first. "
                + "The file of passages has all.";
        }
    }
}

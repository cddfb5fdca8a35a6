using BinSketch.Files.Outputs;
using BinSketch.Files.Passages;

namespace BinSketch.Cli.Output;

/// <summary>The totals of a run of 'passages' and the shares of its documents, and how they are printed.</summary>
internal sealed class PassageSummary(PassagePlan plan, CorpusPassages passages, CorpusReport report)
{
    private const int DocumentsPrinted = 200;
    private const int OthersPrinted = 5;
    private const int DocumentsInJson = 1000;
    private const int OthersInJson = 20;

    public void WriteJson(Terminal terminal) =>
        terminal.WriteJson(
            new
            {
                Source = plan.Corpus.Name,
                Documents = passages.Documents.Count,
                References = passages.HasReferences ? passages.Others.Count : (int?)null,
                passages.Sharing,
                passages.Pairs,
                Passages = passages.Count,
                Partial = passages.IsPartial,
                Shares = passages.Shares(OthersInJson).Take(DocumentsInJson),
                passages.Empty,
                EmptyIds = passages.EmptyIds.Take(DocumentsInJson),
                report.Bad,
                BadReferences = passages.HasReferences ? report.BadReferences : (long?)null,
                report.Errors,
                report.Notices,
                Notes = report.Notices.Messages(),
            }
        );

    public void WriteOutcome(Terminal terminal)
    {
        foreach (var id in passages.EmptyIds.Take(DocumentsPrinted))
        {
            terminal.WriteMessage(plan.DescribeEmpty(id));
        }

        var printed = Math.Min(passages.Sharing, DocumentsPrinted);
        if (printed > 0)
        {
            var rows = passages.Shares(OthersPrinted).Take(printed).Select(RowOf);
            terminal.WriteTable(["Document", "Found elsewhere", "In"], rows);
        }

        if (printed < passages.Sharing)
        {
            terminal.WriteMessage(
                $"These are the first {printed} of {passages.Sharing:N0} documents; --shares saves all."
            );
        }

        terminal.WriteMessage($"{Totals()}{Uncompared()}{Outcome()}");
    }

    private static object?[] RowOf(DocumentShare document)
    {
        var others = string.Join(", ", document.Others.Select(other => $"{other.Id} {Fractions.Percent(other.Share)}"));
        var more = document.OtherCount - document.Others.Count;
        return [document.Id, Fractions.Percent(document.Share), more > 0 ? $"{others} and {more:N0} more" : others];
    }

    private string Totals()
    {
        var documents = Wording.Count(passages.Documents.Count, "document");
        var others = passages.HasReferences ? "a reference" : "another";
        var verb = passages.Sharing == 1 || passages.Documents.Count == 1 ? "shares" : "share";
        var found =
            passages.Count == 0
                ? ""
                : $": {Wording.Count(passages.Count, "passage")} in {Wording.Count(passages.Pairs, "pair")}";
        return $"{report.Name}: {passages.Sharing:N0} of {documents} {verb} text with {others}{found}.";
    }

    private string Uncompared()
    {
        var unread = report.Bad + report.BadReferences;
        return unread + passages.Empty == 0
            ? ""
            : $" Not compared: {unread:N0} unreadable, {passages.Empty:N0} without words.";
    }

    private string Outcome()
    {
        if (plan.Outputs is not [])
        {
            return $" Wrote {string.Join(", ", plan.Outputs)}.";
        }

        return passages.Count > 0 ? " Add --report to read them." : "";
    }
}

using BinSketch.Files.Linking;
using BinSketch.Wire.Results;

namespace BinSketch.Cli.Output;

/// <summary>The totals of a run of 'link', and how they are printed.</summary>
internal sealed class LinkSummary(LinkPlan plan, LinkedLists linked, CorpusReport report)
{
    private const int LinksShown = 20;

    private string Left => linked.Matches.Inputs.Left.Name;

    private string Right => linked.Matches.Inputs.Right.Name;

    private string? Written =>
        plan.Output ?? plan.Links ?? plan.PairFiles.Review ?? plan.PairFiles.Questions ?? plan.Report;

    public void WriteJson(Terminal terminal) =>
        terminal.WriteJson(
            new
            {
                Source = Left,
                OtherSource = Right,
                Records = linked.LeftRecords,
                OtherRecords = linked.RightRecords,
                Links = linked.Count,
                linked.Sure,
                Linked = linked.LeftLinked,
                OtherLinked = linked.RightLinked,
                linked.Matches.IdentifiesRows,
                linked.Matches.Columns.Compared,
                linked.Matches.Columns.LeftOut,
                First = Written is null ? linked.Links.Take(LinksShown) : null,
                report.Bad,
                report.Errors,
                report.Notices,
                Notes = report.Notices.Messages(),
            }
        );

    public void WriteOutcome(Terminal terminal)
    {
        var totals =
            $"{Left}: {linked.LeftLinked:N0} of {linked.LeftRecords:N0} records have a partner in {Right}. "
            + $"Of the {linked.Count:N0} links, {linked.Sure:N0} are sure.";
        if (Written is not null)
        {
            object[] row = [Left, Right, linked.LeftRecords, linked.RightRecords, linked.Count, linked.Sure];
            terminal.WriteOutcome($"{totals} Wrote {Written}.", row);
            return;
        }

        if (linked.Count > 0)
        {
            string[] headings = ["Record", "Left", "Partner", "Right", "Score", "Match"];
            terminal.WriteTable(headings, linked.Links.Take(LinksShown).Select(RowOf));
        }

        var shown = linked.Count > LinksShown ? $" These are the first {LinksShown}." : "";
        terminal.WriteMessage($"{totals}{shown} Add --output to write the joined table.");
    }

    private object?[] RowOf(RecordLink link)
    {
        var (left, right) = linked.TextsOf(link);
        return [link.Record, left, link.OtherRecord, right, link.Score, link.Sure ? "sure" : "likely"];
    }
}

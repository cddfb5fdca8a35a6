using BinSketch.Files.Corpora;
using BinSketch.Files.Linking;
using BinSketch.Files.Lists;

namespace BinSketch.Files.Reports;

/// <summary>The report of 'link'.</summary>
internal sealed class LinkReport(LinkedLists linked)
{
    private Corpus Corpus => linked.Matches.Corpus;

    /// <summary>Runs the command, and writes its report if one is asked for.</summary>
    public static Task<LinkedLists> RunAsync(CorpusRun run, LinkPlan plan, ReportFile? file) =>
        file?.WriteAsync(run, () => ListLinker.RunAsync(run, plan), linked => new LinkReport(linked).Describe(run))
        ?? ListLinker.RunAsync(run, plan);

    private Report Describe(CorpusRun run)
    {
        List<GroupSection> sections =
        [
            SectionOf(isSure: false, "likely", "Likely links", "These are more probably true than not."),
            SectionOf(isSure: true, "sure", "Sure links", "A careful person would accept these unseen."),
        ];
        var positions = sections.SelectMany(section => section.Ordinals).Select(Corpus.PositionOf);
        var rows = new ListRows(linked.Matches, positions, run.Cancellation);
        var shown = new GroupSections(Corpus, ordinal => rows.At(Corpus.PositionOf(ordinal)));
        var findings =
            shown.Render(sections, run.Cancellation) + Html.If(linked.Count == 0, $"<p>No link was found.</p>");
        List<Fact> figures =
        [
            new("Left records", $"{linked.LeftRecords:N0}"),
            new("With a partner", $"{linked.LeftLinked:N0}"),
            new("Sure links", $"{linked.Sure:N0}"),
            new("Likely links", $"{linked.Count - linked.Sure:N0}"),
        ];
        return new("Links", figures, findings)
        {
            Subject = $"{linked.Matches.Inputs.Left.Name} and {linked.Matches.Inputs.Right.Name}",
            Settings = [new("Compared by", "the record matcher")],
            Totals = [TotalsOf("Left list", isRight: false), TotalsOf("Right list", isRight: true)],
            LeftOut = shown.LeftOut,
        };
    }

    private GroupSection SectionOf(bool isSure, string id, string heading, string explanation)
    {
        var links = linked.Rows.Where(link => link.IsSure == isSure).ToList();
        var groups = links
            .OrderBy(link => link.Score)
            .Take(ReportLimits.Comparisons)
            .Select(link => GroupOf(linked.PositionsOf(link), link.Score));
        return new(id, heading, $"{explanation} The lowest scores come first.", [.. groups], links.Count);
    }

    private ChosenGroup GroupOf(PositionPair pair, double score) =>
        new([
            new(Corpus.OrdinalAt(pair.First), "left"),
            new(Corpus.OrdinalAt(pair.Second), "right", score, linked.Matches.ReasonOf(pair)),
        ]);

    private Totals TotalsOf(string heading, bool isRight)
    {
        var partnered = linked
            .Rows.Select(linked.PositionsOf)
            .Select(pair => Corpus.OrdinalAt(isRight ? pair.Second : pair.First))
            .ToHashSet();
        var rows = Corpus
            .Parts.Where(part => part.Source.IsReference == isRight)
            .Select(part => (part.Source.Name, new long[] { part.Count, part.Ordinals.Count(partnered.Contains) }));
        return new([heading, "Records", "With a partner"], [.. rows]);
    }
}

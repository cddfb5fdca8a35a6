using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Passages;
using BinSketch.Files.Reports;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the passages that documents share, in this process.</summary>
internal sealed class PassagesCommand : ToolCommand
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "A .csv or .json file with each passage: id,start,end,otherId,otherStart,otherEnd,score.",
    };

    private readonly Option<string> _shares = OptionFactory.Value<string>(
        "--shares",
        "path",
        "A .csv or .json file with the share of every document that is found elsewhere, and in which texts."
    );

    private readonly Option<string[]> _ignore = SourceFlags.ReferenceOption(
        "--ignore",
        "Text that does not count, such as the assignment or a template."
    );

    private readonly ReportFlag _report = new("each pair of documents with its passages marked");
    private readonly SourceFlags _sources = new(
        SourceFlags.ReferenceOption(
            "--against",
            "Compare the sources with this file or folder, and not with each other."
        ),
        prefersTexts: true
    );

    public PassagesCommand(Terminal terminal)
        : base("passages", "Find the passages that documents share, copied or reworded. Needs no service.", terminal)
    {
        Add(_sources.Sources);
        Array.ForEach<Option>([_output, _report.Option, _shares, _ignore, .. _sources.OnWholeTexts], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = ReadPlan(parsed, cancellation).Checked();
        using var run = new CorpusRun(plan.Inputs, Terminal.PipedInput, cancellation);
        var passages = await ProgressBar.FollowAsync(Terminal, run, () =>
            PassageReport.RunAsync(run, plan, _report.Read(parsed))
        );
        var report = new CorpusReport(run, parsed) { Listed = run.Sources };
        report.WriteMessages(Terminal);
        var summary = new PassageSummary(plan, passages, report);
        if (WantsJson(parsed))
        {
            summary.WriteJson(Terminal);
        }
        else
        {
            summary.WriteOutcome(Terminal);
        }
    }

    private PassagePlan ReadPlan(ParseResult parsed, CancellationToken cancellation)
    {
        var corpus = _sources.Read(parsed, options => options, cancellation);
        return new()
        {
            Corpus = corpus with { SkipsUnreadableTexts = !_sources.StatesOnError(parsed) },
            Ignored = _sources.List(parsed, parsed.GetValue(_ignore) ?? [], cancellation),
            Output = parsed.GetValue(_output),
            Shares = parsed.GetValue(_shares),
            Report = parsed.GetValue(_report.Option),
        };
    }
}

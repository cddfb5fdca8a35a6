using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Linking;
using BinSketch.Files.Lists;
using BinSketch.Files.Paths;
using BinSketch.Files.Reports;

namespace BinSketch.Cli.Commands;

/// <summary>Links the rows of two lists with the record matcher, in this process.</summary>
internal sealed class LinkCommand : ToolCommand
{
    private readonly Argument<string> _left = new("left")
    {
        Description = "The list whose rows get partners: a table in any format; - is standard input.",
    };

    private readonly Argument<string> _right = new("right") { Description = "The list that the partners come from." };

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "A .csv, .tsv or .xlsx file for the left rows with their partners' columns.",
    };

    private readonly Option<JoinKind?> _join = OptionFactory.Choice<JoinKind>(
        "--join",
        "Which rows the output has; left by default, and anti for the left rows without a partner."
    );

    private readonly Option<string> _links = OptionFactory.Value<string>(
        "--links",
        "path",
        "A .csv or .json file with each likely link: record,id,otherRecord,otherId,score,sure,reason."
    );

    private readonly Option<bool> _lookup = OptionFactory.Flag(
        "--lookup",
        "Let any number of left rows have the same right row."
    );

    private readonly Option<string[]> _pair = OptionFactory.Value<string[]>(
        "--pair",
        "left=right",
        "A column of the left list and one of the right list that say the same. Repeatable."
    );

    private readonly Option<string[]> _within = OptionFactory.Value<string[]>(
        "--within",
        "column",
        "Link only rows with equal values in this column, which both lists have. Repeatable."
    );

    private readonly Option<string> _rightSheet = OptionFactory.Value<string>(
        "--right-sheet",
        "name",
        "The sheet of the right workbook. --sheet is that of the left one."
    );

    private readonly PairFlags _pairFiles = new();
    private readonly ReportFlag _report = new("the links with their differences marked");
    private readonly SourceFlags _sources = new(references: null);

    public LinkCommand(Terminal terminal)
        : base("link", "Link the rows of two lists of people, firms or products. Needs no service.", terminal)
    {
        Add(_left);
        Add(_right);
        Array.ForEach<Option>(
            [_output, _join, _links, _report.Option, _lookup, _pair, _within, .. _pairFiles.All],
            Add
        );
        Array.ForEach<Option>([_rightSheet, .. _sources.OnLists], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = ReadPlan(parsed, cancellation);
        plan.Check();

        using var run = new CorpusRun(plan.Corpus, Terminal.PipedInput, cancellation);
        var linked = await ProgressBar.FollowAsync(Terminal, run, () =>
            LinkReport.RunAsync(run, plan, _report.Read(parsed))
        );
        var report = new CorpusReport(run, parsed) { Listed = run.Sources };
        report.WriteMessages(Terminal);
        var summary = new LinkSummary(plan, linked, report);
        if (WantsJson(parsed))
        {
            summary.WriteJson(Terminal);
        }
        else
        {
            summary.WriteOutcome(Terminal);
        }
    }

    private LinkPlan ReadPlan(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(_join) is not null && parsed.GetValue(_output) is null)
        {
            throw new UsageException(
                $"{_join.AsMention()} chooses the rows of {_output.AsMention()}. Name an output, or remove it."
            );
        }

        var corpus = _sources.Read(
            parsed,
            [parsed.GetRequiredValue(_left)],
            [parsed.GetRequiredValue(_right)],
            options => options with { Within = parsed.GetValue(_within) ?? [] },
            cancellation
        );
        return new()
        {
            Corpus = corpus with { ReferenceReading = corpus.Reading with { Sheet = parsed.GetValue(_rightSheet) } },
            Pairs = [.. (parsed.GetValue(_pair) ?? []).Select(ParsePair)],
            IsLookup = parsed.GetValue(_lookup),
            Join = parsed.GetValue(_join) ?? JoinKind.Left,
            Output = parsed.GetValue(_output),
            Links = parsed.GetValue(_links),
            Report = parsed.GetValue(_report.Option),
            PairFiles = _pairFiles.Read(parsed),
        };
    }

    private NamedPair ParsePair(string text) =>
        text.Split('=', 2) is [[_, ..] left, [_, ..] right]
            ? new(left, right)
            : throw new UsageException($"{_pair.AsMention()} needs a column of each list, as in Town=City.");
}

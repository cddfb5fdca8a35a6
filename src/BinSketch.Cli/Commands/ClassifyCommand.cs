using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Neighbours;

namespace BinSketch.Cli.Commands;

/// <summary>Labels every record of a corpus by its nearest labelled neighbours, in this process.</summary>
internal sealed class ClassifyCommand : NeighboursCommand
{
    private const string DefaultLabelColumn = "label";

    private readonly Option<string> _labelColumn = OptionFactory.Value<string>(
        "--label-column",
        "column",
        $"The name of the column of the labels, if not '{DefaultLabelColumn}'. It is never a feature."
    );

    public ClassifyCommand(Terminal terminal)
        : base(
            "classify",
            "Label every record of files by the votes of its nearest neighbours. Needs no service.",
            SourceFlags.ReferenceOption(
                "--train",
                "A file or folder of labelled records that vote. Without it, each record is labelled from the others."
            ),
            terminal
        ) => Options.Insert(0, _labelColumn);

    protected override LabelColumn LabelsOf(ParseResult parsed) =>
        new(parsed.GetValue(_labelColumn) ?? DefaultLabelColumn);

    protected override async Task RunAsync(CorpusRun run, KnnRequest request, string? output, ParseResult parsed)
    {
        var labels = await ProgressBar.FollowAsync(Terminal, run, () => CorpusLabels.FindAsync(run, request, output));
        var report = new CorpusReport(run, parsed);
        report.WriteMessages(Terminal);
        var labelled = labels.Records.Count(record => record.Label is not null);
        double? accuracy = labels.Tested > 0 ? (double)labels.Correct / labels.Tested : null;
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    Source = run.Plan.Name,
                    run.Records,
                    Labelled = labelled,
                    labels.Tested,
                    labels.Correct,
                    Accuracy = accuracy,
                    report.Bad,
                    report.Errors,
                    Notes = report.Notices.Messages(),
                    report.Notices,
                    Labels = output is null ? labels.Records : null,
                }
            );
            return;
        }

        var summary = $"{report.Name}: labelled {labelled:N0} of {run.Records:N0} records.";
        if (accuracy is not null)
        {
            summary += $" Accuracy {100 * accuracy:0.##}%: {labels.Correct:N0} of {labels.Tested:N0} true labels.";
        }

        if (output is not null)
        {
            Terminal.WriteOutcome(
                summary,
                run.Plan.Name,
                run.Records,
                labelled,
                labels.Tested,
                labels.Correct,
                accuracy,
                report.Bad
            );
            return;
        }

        var rows = labels.Records.Select(record => new object?[] { record.Id, record.Label, record.Confidence });
        WriteRows(["Id", "Label", "Confidence"], rows, labels.Records.Count);
        Terminal.WriteMessage(summary);
    }
}

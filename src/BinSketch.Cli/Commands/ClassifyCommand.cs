using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Neighbours;
using BinSketch.Files.Outputs;
using BinSketch.Wire.Results;

namespace BinSketch.Cli.Commands;

/// <summary>Labels every record of a file by its nearest labelled neighbours, in this process.</summary>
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
            "Label every record of a file by the votes of its nearest neighbours. Needs no service.",
            OptionFactory.Value<string>(
                "--train",
                "file",
                "The labelled records that vote. Without it, each record is labelled from the others."
            ),
            terminal
        ) => Options.Insert(0, _labelColumn);

    protected override string LabelColumnOf(ParseResult parsed) => parsed.GetValue(_labelColumn) ?? DefaultLabelColumn;

    protected override async Task RunAsync(Work work, CancellationToken cancellation)
    {
        var labels = await ResultFiles.SaveAsync(
            work.OutputPath,
            () => FindAsync(work, cancellation),
            (file, found) =>
                ResultFiles.WriteAsync(
                    file,
                    new { Labels = found.Records },
                    ResultCsv.Lines(found.Records),
                    cancellation
                )
        );
        Report(work, labels);
    }

    private async Task<FileLabels> FindAsync(Work work, CancellationToken cancellation)
    {
        var train = work.Second ?? work.File;
        await train.ReadAsync(Terminal, cancellation);
        if (!train.Collection.HasLabels)
        {
            throw train.Collection.Labels!.NotFound().At(train.Name);
        }

        if (work.Second is not null)
        {
            await work.File.ReadAsync(Terminal, cancellation);
        }

        return await ProgressBar.ShowAsync(Terminal, progress =>
            progress.FollowAsync("Classifying", steps =>
                FileLabels.Find(work.File.Collection, train.Collection, work.Request, steps, cancellation)
            )
        );
    }

    private void Report(Work work, FileLabels labels)
    {
        var file = work.File;
        var records = file.Collection.Records;
        var labelled = labels.Records.Count(record => record.Label is not null);
        double? accuracy = labels.Tested > 0 ? (double)labels.Correct / labels.Tested : null;
        if (work.Json)
        {
            Terminal.WriteJson(
                new
                {
                    file.Source,
                    Records = records,
                    Labelled = labelled,
                    labels.Tested,
                    labels.Correct,
                    Accuracy = accuracy,
                    Bad = file.Bad.Count,
                    Errors = file.Bad.First,
                    Notes = file.Notes.Messages(),
                    Labels = work.OutputPath is null ? labels.Records : null,
                }
            );
            return;
        }

        var summary = $"{file.Name}: labelled {labelled:N0} of {records:N0} records.";
        if (accuracy is not null)
        {
            summary += $" Accuracy {100 * accuracy:0.##}%: {labels.Correct:N0} of {labels.Tested:N0} true labels.";
        }

        if (work.OutputPath is not null)
        {
            Terminal.WriteOutcome(
                summary,
                file.Source,
                records,
                labelled,
                labels.Tested,
                labels.Correct,
                accuracy,
                file.Bad.Count
            );
            return;
        }

        var rows = labels.Records.Select(record => new object?[] { record.Id, record.Label, record.Confidence });
        WriteRows(["Id", "Label", "Confidence"], rows, labels.Records.Count);
        Terminal.WriteMessage(summary);
    }
}

using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Neighbours;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the nearest neighbours of every record of a corpus, in this process.</summary>
internal sealed class KnnCommand(Terminal terminal)
    : NeighboursCommand(
        "knn",
        "Find the nearest neighbours of every record of files. Needs no service.",
        SourceFlags.ReferenceOption("--against", "Look for the neighbours in this file or folder instead."),
        terminal
    )
{
    protected override async Task RunAsync(CorpusRun run, KnnRequest request, string? output, ParseResult parsed)
    {
        var found = await ProgressBar.FollowAsync(Terminal, run, () =>
            CorpusNeighbours.FindAsync(run, request, output)
        );
        var total = found.Count();
        var report = new CorpusReport(run, parsed);
        report.WriteMessages(Terminal);
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    Source = run.Plan.Name,
                    run.Records,
                    Total = total,
                    report.Bad,
                    report.Errors,
                    Notes = report.Notices.Messages(),
                    report.Notices,
                    Neighbours = output is null ? found.Read() : null,
                }
            );
        }
        else if (output is not null)
        {
            Terminal.WriteOutcome(
                $"{report.Name}: wrote {total:N0} neighbours of {run.Records:N0} records to {output}.",
                run.Plan.Name,
                run.Records,
                total,
                report.Bad
            );
        }
        else
        {
            var rows = found.Read().Select(pair => new object?[] { pair.QueryId, pair.Id, pair.Score });
            WriteRows(["Query", "Neighbour", "Score"], rows, total);
        }

        if (total == 0)
        {
            Terminal.WriteMessage("No record has a neighbour.");
        }
    }
}

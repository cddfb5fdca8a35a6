using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Neighbours;
using BinSketch.Files.Outputs;
using BinSketch.Wire.Answers;
using BinSketch.Wire.Results;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the nearest neighbours of every record of a file, in this process.</summary>
internal sealed class KnnCommand(Terminal terminal)
    : NeighboursCommand(
        "knn",
        "Find the nearest neighbours of every record of a file. Needs no service.",
        OptionFactory.Value<string>("--against", "file", "Look for the neighbours in this file instead."),
        terminal
    )
{
    protected override async Task RunAsync(Work work, CancellationToken cancellation)
    {
        FileNeighbours? found = null;
        try
        {
            var saved = await ResultFiles.SaveAsync(
                work.OutputPath,
                async () => found = await FindAsync(work, cancellation),
                (file, all) =>
                    ResultFiles.WriteAsync(file, new KnnAnswer(all.Read()), ResultCsv.Lines(all.Read()), cancellation)
            );
            Report(work, saved, cancellation);
        }
        finally
        {
            found?.Dispose();
        }
    }

    private async Task<FileNeighbours> FindAsync(Work work, CancellationToken cancellation)
    {
        await work.File.ReadAsync(Terminal, cancellation);
        if (work.Second is not null)
        {
            await work.Second.ReadAsync(Terminal, cancellation);
        }

        return await ProgressBar.ShowAsync(Terminal, progress =>
            progress.FollowAsync("Finding neighbours", steps =>
                work.File.Collection.FindNeighbours(work.Request, work.Second?.Collection, steps, cancellation)
            )
        );
    }

    private void Report(Work work, FileNeighbours found, CancellationToken cancellation)
    {
        var file = work.File;
        var records = file.Collection.Records;
        if (work.Json)
        {
            Terminal.WriteJson(
                new
                {
                    file.Source,
                    Records = records,
                    found.Total,
                    Bad = file.Bad.Count,
                    Errors = file.Bad.First,
                    Notes = file.Notes.Messages(),
                    Neighbours = work.OutputPath is null ? found.Read() : null,
                }
            );
        }
        else if (work.OutputPath is not null)
        {
            Terminal.WriteOutcome(
                $"{file.Name}: wrote {found.Total:N0} neighbours of {records:N0} records to {work.OutputPath}.",
                file.Source,
                records,
                found.Total,
                file.Bad.Count
            );
        }
        else
        {
            WriteRows(["Query", "Neighbour", "Score"], found.Read().Select(RowOf), found.Total);
        }

        if (found.Total == 0)
        {
            Terminal.WriteMessage("No record has a neighbour.");
        }

        object?[] RowOf(SimilarPair pair)
        {
            cancellation.ThrowIfCancellationRequested();
            return [pair.QueryId, pair.Id, pair.Score];
        }
    }
}

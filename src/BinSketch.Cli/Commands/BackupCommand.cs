using BinSketch.Cli.Output;
using BinSketch.Client;

namespace BinSketch.Cli.Commands;

/// <summary>Saves the service's database.</summary>
internal sealed class BackupCommand(Terminal terminal)
    : DownloadCommand(
        "backup",
        "Save a copy of the whole database. To restore it, put it in an empty data folder as binsketch.db.",
        terminal
    )
{
    protected override string Subject(BinSketchClient client) => "the database";

    protected override Task DownloadAsync(BinSketchClient client, Stream target, CancellationToken cancellation) =>
        client.BackupAsync(target, cancellation);
}

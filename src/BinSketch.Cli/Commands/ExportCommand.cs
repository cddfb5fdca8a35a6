using BinSketch.Cli.Output;
using BinSketch.Client;

namespace BinSketch.Cli.Commands;

/// <summary>Saves a collection as a dump.</summary>
internal sealed class ExportCommand : DownloadCommand
{
    public ExportCommand(Terminal terminal)
        : base("export", "Save a collection as a dump, which 'import' reads back.", terminal) => AddCollectionOption();

    protected override string Subject(BinSketchClient client) => $"'{client.Collection}'";

    protected override Task DownloadAsync(BinSketchClient client, Stream target, CancellationToken cancellation) =>
        client.ExportAsync(target, cancellation);
}

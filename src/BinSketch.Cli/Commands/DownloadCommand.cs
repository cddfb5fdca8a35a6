using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Client;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Commands;

/// <summary>A command that saves a download from the service. A failure leaves no partial file.</summary>
internal abstract class DownloadCommand : ClientCommand
{
    private readonly Argument<string?> _path = new("file")
    {
        Description = "Where to write; compressed if it ends in .gz or .zst. The default, -, is standard output.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected DownloadCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal) => Add(_path);

    /// <summary>What is saved, for messages.</summary>
    protected abstract string Subject(BinSketchClient client);

    protected abstract Task DownloadAsync(BinSketchClient client, Stream target, CancellationToken cancellation);

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var path = parsed.GetValue(_path) ?? "-";
        if (path == "-")
        {
            var output = Terminal.PipedOutput
                ?? throw new UsageException("This is not for the screen. Name a file, or redirect the output.");
            await CopyAsync(client, output, cancellation);
            return;
        }

        OutputNames.RequireWritable(path);
        OutputNames.RefuseTables(path);
        using var outputs = new OutputSet();
        var file = outputs.Add(path);
        await file.WriteAsync(target => CopyAsync(client, target, cancellation));
        outputs.Commit().ForEach(note => Terminal.WriteMessage(note.Message));

        var bytes = file.Bytes;
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(new { File = path, Bytes = bytes });
        }
        else
        {
            Terminal.WriteMessage($"Wrote {Subject(client)} to {path} ({bytes:N0} bytes).");
        }
    }

    private Task<Stream> CopyAsync(BinSketchClient client, Stream target, CancellationToken cancellation) =>
        ProgressBar.ShowAsync(Terminal, async progress =>
        {
            progress.Begin($"Saving {Subject(client)}");
            await DownloadAsync(client, new MeteredStream(target, count => progress.Advance(count)), cancellation);
            return target;
        });
}

using System.CommandLine;
using BinSketch.Cli.Commands;
using BinSketch.Cli.Output;
using BinSketch.Formats.Documents.Pdf;

namespace BinSketch.Cli;

/// <summary>Composes the commands and runs one.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command("binsketch", "Similarity search over sets: serve, import files, and find what is alike.")
        {
            new ServeCommand(terminal),
            new ImportCommand(terminal),
            new InspectCommand(terminal),
            new SearchCommand(terminal),
            new DedupCommand(terminal),
            new LinkCommand(terminal),
            new PassagesCommand(terminal),
            new ClusterCommand(terminal),
            new KnnCommand(terminal),
            new ClassifyCommand(terminal),
            new ExportCommand(terminal),
            new BackupCommand(terminal),
            new CheckCommand(terminal),
            new CollectionsCommand(terminal),
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };

        // A query such as "@home" is text, not the name of a file of arguments.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var errors = parsed.Errors.Select(error => error.Message).ToList();
            if (args.Contains("--json"))
            {
                terminal.WriteError(Notice.Of(NoticeCode.Usage, string.Join(' ', errors)), asJson: true);
                return ExitCode.Usage;
            }

            errors.ForEach(terminal.WriteMessage);
            terminal.WriteMessage("Add --help to see the commands and options.");
            return ExitCode.Usage;
        }

        // Each command handles signals itself: the service needs longer to stop than the parser would wait.
        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            ProcessTerminationTimeout = null,
        };
        var code = await parsed.InvokeAsync(invocation, cancellation);
        await terminal.Out.FlushAsync(CancellationToken.None);
        return code;
    }

    private static Task<int> Main(string[] args)
    {
        if (args is not [PdfWorker.Argument])
        {
            return RunAsync(args, Terminal.OfProcess(), CancellationToken.None);
        }

        PdfWorker.Serve(Console.OpenStandardInput(), Console.OpenStandardOutput());
        return Task.FromResult(0);
    }
}

using System.CommandLine;
using System.Runtime.InteropServices;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Paths;
using BinSketch.Model;

namespace BinSketch.Cli.Commands;

/// <summary>
/// A command that runs once and ends. It handles Ctrl+C, SIGTERM and SIGHUP, and maps failures to exit codes.
/// </summary>
internal abstract class ToolCommand : Command
{
    /// <summary>
    /// SIGXFSZ. Handling it turns a write past "ulimit -f" into an error, after which files are removed.
    /// </summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly Option<bool> _json = OptionFactory.Flag("--json", "Print JSON, with the names of the HTTP API.");

    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Add(_json);
        SetAction(InvokeAsync);
    }

    protected Terminal Terminal { get; }

    protected bool WantsJson(ParseResult parsed) =>
        parsed.GetValue(_json) || Parents.OfType<ToolCommand>().Any(group => group.WantsJson(parsed));

    protected abstract Task RunAsync(ParseResult parsed, CancellationToken cancellation);

    /// <summary>
    /// The exit code and message for an error; null if it is a bug in the tool, which is left unhandled.
    /// </summary>
    protected virtual (int Code, Notice Error)? Explain(Exception error, ParseResult parsed) =>
        error switch
        {
            UsageException usage => (ExitCode.Usage, usage.Notice),
            _ when ProcessMemory.RanOut(error) => (ExitCode.Failed, ProcessMemory.Exhausted().Notice),
            BinSketchException refusal => (ExitCode.Failed, refusal.Notice),
            IOException or UnauthorizedAccessException or ArgumentException => (
                ExitCode.Failed,
                Notice.Of(NoticeCode.Failed, error.Message)
            ),
            _ => null,
        };

    private async Task<int> InvokeAsync(ParseResult parsed, CancellationToken outer)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(outer);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        using var fileTooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        try
        {
            OptionFactory.RefuseUnknownOptions(parsed);
            await RunAsync(parsed, stop.Token);
            return ExitCode.Done;
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            Terminal.WriteMessage("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception error) when (Explain(error, parsed) is var (code, notice))
        {
            Terminal.WriteError(notice.InFlags(parsed), WantsJson(parsed));
            return code;
        }

        // A second signal ends the process at once. A hang-up comes twice by itself: from the terminal and the shell.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
            _ = stop.CancelAsync();
        }
    }
}

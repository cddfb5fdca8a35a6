using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Hosting;

namespace BinSketch.Cli.Commands;

/// <summary>Verifies a data directory, in this process.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly Option<string> _data = OptionFactory.Value<string>(
        "--data",
        "folder",
        "The data directory. The default is ./data."
    );

    private readonly Option<string> _salvage = OptionFactory.Value<string>(
        "--salvage",
        "folder",
        "A new data directory, which gets every document that is sound."
    );

    public CheckCommand(Terminal terminal)
        : base(
            "check",
            "Verify every document of a data directory, and say what is lost. Stop the service first.",
            terminal
        )
    {
        Add(_data);
        Add(_salvage);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var directory = parsed.GetValue(_data) ?? "data";
        var salvage = parsed.GetValue(_salvage);
        var findings = 0L;
        var (sound, lost) = await Task.Run(() => DataCheck.Run(directory, salvage, Report, cancellation), cancellation);
        var saved = salvage is null ? "" : $" They are saved in {salvage}.";
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    Damaged = findings > 0,
                    Sound = sound,
                    Lost = lost,
                }
            );
        }
        else if (findings == 0)
        {
            Terminal.WriteOutcome($"{directory}: all {sound:N0} documents are sound.{saved}", "sound", sound);
        }

        if (findings > 0)
        {
            var advice = salvage is null ? " Restore a backup, or save them with --salvage NEW_FOLDER." : saved;
            throw new IOException(
                $"{directory} is damaged. Documents known to be lost: {lost:N0}. Sound: {sound:N0}.{advice}"
            );
        }

        void Report(string what, string? collection, string? id)
        {
            findings++;
            if (WantsJson(parsed))
            {
                Terminal.WriteJson(
                    new
                    {
                        What = what,
                        Collection = collection,
                        Id = id,
                    }
                );
            }
            else
            {
                Terminal.WriteOutcome(
                    $"{what} {collection} {id}".TrimEnd(),
                    id is null ? "damage" : "lost",
                    collection,
                    id ?? what
                );
            }
        }
    }
}

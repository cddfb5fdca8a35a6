using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Wire.Json;

namespace BinSketch.Cli.Commands;

/// <summary>Shows how a file would be read, and stores nothing.</summary>
internal sealed class InspectCommand : ToolCommand
{
    private const int NamesShown = 20;
    private const int FeaturesShown = 12;

    private readonly Argument<string> _path = new("file") { Description = "The file; - is standard input." };
    private readonly ImportFlags _flags = new();
    private readonly TextFlags _text = new();

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show a file's format, its columns' roles and its first features. Needs no service.",
            terminal
        )
    {
        Add(_path);
        Array.ForEach([.. _flags.All, .. _text.All], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_path);
        var text = _text.Read(parsed);
        if (text.Shingle is < 1 or > TextOptions.MaxShingle)
        {
            throw new UsageException($"--shingle must be from 1 to {TextOptions.MaxShingle}.");
        }

        var options = _flags.Read(parsed);
        using var input = await InputFile.OpenAsync(path, Terminal.PipedInput, Path.GetTempPath(), cancellation);
        var file = DataFile.Open(
            input,
            options with
            {
                IdPrefix = options.IdPrefix ?? "",
            },
            new(MaxBytes: long.MaxValue),
            Path.GetTempPath(),
            path,
            cancellation
        );
        var inspection = Inspector.Inspect(file, text, cancellation);
        var notes = inspection.Notices.Select(note => note.InFlags(parsed)).ToList();
        inspection = inspection with
        {
            Notes = notes.Messages(),
            Notices = notes,
            Errors = [.. inspection.Errors.Select(error => error.Worded(cause => cause.InFlags(parsed)))],
        };
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(inspection);
            return;
        }

        foreach (var (label, value) in Describe(inspection))
        {
            Terminal.Out.WriteLine(Printable.OnScreen($"{label, -10} {value}"));
        }
    }

    private static IEnumerable<(string Label, string Value)> Describe(FileInspection file)
    {
        var delimiter = file.Delimiter switch
        {
            null => null,
            "\t" => "between tabs",
            " " => "between spaces",
            var other => $"between '{other}'",
        };
        string?[] details = [EnumNames.NameOf(file.Format), file.Encoding, delimiter];
        yield return ("Format", string.Join(", ", details.OfType<string>()));
        yield return (
            "Records",
            file.Bad == 0 ? $"{file.Records:N0}" : $"{file.Records:N0}, of which {file.Bad:N0} bad"
        );
        foreach (
            var role in file.Columns.GroupBy(column => column.Role, column => column.Name).OrderBy(role => role.Key)
        )
        {
            yield return (role.Key.ToString(), First([.. role], NamesShown, role.Count()));
        }

        foreach (var record in file.First)
        {
            yield return (
                $"Line {record.Line}",
                $"{Excerpt.Of(record.Id)}: "
                    + (record.Size == 0 ? "no features" : First(record.Features, FeaturesShown, record.Size))
            );
        }

        foreach (var error in file.Errors)
        {
            yield return ("Bad", $"Line {error.Line}: {error.Message}");
        }

        foreach (var note in file.Notes)
        {
            yield return ("Note", note);
        }
    }

    private static string First(IReadOnlyList<string> items, int shown, int total) =>
        string.Join(" | ", items.Take(shown)) + (total > shown ? $" and {total - shown:N0} more" : "");
}

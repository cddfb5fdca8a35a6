using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Wire.Json;
using BinSketch.Wire.Requests;

namespace BinSketch.Cli.Commands;

/// <summary>Shows how files would be read, and stores nothing.</summary>
internal sealed class InspectCommand : ToolCommand
{
    private const int NamesShown = 20;
    private const int FeaturesShown = 12;

    private readonly SourceFlags _sources = new(
        SourceFlags.ReferenceOption("--against", "Also show how this reference is read.")
    );

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show a file's format, its columns' roles and its first features. Needs no service.",
            terminal
        ) => _sources.AddTo(this);

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = _sources.Read(parsed, options => options, cancellation);
        using var run = new CorpusRun(plan, Terminal.PipedInput, cancellation);
        await run.OpenAsync();
        foreach (var source in run.Sources)
        {
            var inspection = InFlags(source.Guard(() => source.Inspect(plan.Options.Text, cancellation)), parsed);
            var format = source is TextsSource ? source.FormatName : EnumNames.NameOf(inspection.Format);
            var name = run.Sources.Count > 1 ? source.Name : null;
            if (WantsJson(parsed))
            {
                Terminal.WriteJson(inspection, new { Source = name, Format = format });
                continue;
            }

            foreach (var (label, value) in Describe(inspection, name, format))
            {
                Terminal.Out.WriteLine(Printable.OnScreen($"{label, -10} {value}"));
            }
        }
    }

    private static FileInspection InFlags(FileInspection inspection, ParseResult parsed)
    {
        var notes = inspection.Notices.Select(note => note.InFlags(parsed)).ToList();
        return inspection with
        {
            Errors = [.. inspection.Errors.Select(error => error.Worded(cause => cause.InFlags(parsed)))],
            Notes = notes.Messages(),
            Notices = notes,
            Profile = inspection.Profile?.InFlagsOf(
                parsed.RootCommandResult.Command.Subcommands.OfType<DedupCommand>().Single()
            ),
        };
    }

    private static IEnumerable<(string Label, string Value)> Describe(
        FileInspection file,
        string? source,
        string format
    )
    {
        if (source is not null)
        {
            yield return ("Source", source);
        }

        var delimiter = file.Delimiter switch
        {
            null => null,
            "\t" => "between tabs",
            " " => "between spaces",
            var other => $"between '{other}'",
        };
        string?[] details = [format, file.Encoding, delimiter];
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
                record.Line > 0 ? $"Line {record.Line}" : "File",
                $"{Excerpt.Of(record.Id)}: "
                    + (record.Size == 0 ? "no features" : First(record.Features, FeaturesShown, record.Size))
            );
        }

        foreach (var error in file.Errors)
        {
            yield return ("Bad", error.Line > 0 ? $"Line {error.Line}: {error.Message}" : error.Message);
        }

        foreach (var note in file.Notes)
        {
            yield return ("Note", note);
        }

        // The lines above already show what 'dedup' would compare, unless the profile chooses other columns.
        if (
            file.Profile is { } profile
            && profile
                .Remedies.IntersectBy(ImportFields.Options.Select(option => option.Name), remedy => remedy.Option)
                .Any()
        )
        {
            yield return ("Profile", profile.Message);
        }
    }

    private static string First(IReadOnlyList<string> items, int shown, int total) =>
        string.Join(" | ", items.Take(shown)) + (total > shown ? $" and {total - shown:N0} more" : "");
}

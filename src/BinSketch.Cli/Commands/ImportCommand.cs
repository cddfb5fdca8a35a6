using System.CommandLine;
using System.Text.Json;
using BinSketch.Cli.Files;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Scratch;

namespace BinSketch.Cli.Commands;

/// <summary>Imports each source on its own, in order, and stops at the first that fails.</summary>
internal sealed class ImportCommand : ClientCommand
{
    private readonly Argument<string[]> _paths = new("paths")
    {
        Description = "Files, a folder of text files, or - for standard input (the default in a pipe).",
    };
    private readonly Option<string[]> _include = Symbols.Value<string[]>(
        "--include",
        "pattern",
        "In a folder, only files with such a name, as in '*.txt'. Repeatable."
    );
    private readonly Option<double?> _skipSimilar = Symbols.Value<double?>(
        "--skip-similar",
        "threshold",
        "Leave out a document that meets this threshold against one with another id."
    );
    private readonly Option<Measure?> _measure = Symbols.Choice<Measure>(
        "--measure",
        "The measure for --skip-similar; jaccard by default."
    );
    private readonly Option<bool> _preview = Symbols.Flag(
        "--preview",
        "Keep the first 200 characters of each document as 'preview' in its metadata."
    );
    private readonly ImportFlags _flags = Symbols.NewImportFlags();

    public ImportCommand(Terminal terminal)
        : base("import", "Store the documents of files, creating the collection if it is missing.", terminal)
    {
        AddCollectionOption();
        Add(_paths);
        Array.ForEach(_flags.All, Add);
        Array.ForEach<Option>([_include, _preview, _skipSimilar, _measure], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancel)
    {
        var paths = parsed.GetValue(_paths) is { Length: > 0 } given ? given : ["-"];
        var options = _flags.Read(parsed) with
        {
            Preview = parsed.GetValue(_preview),
            SkipSimilar = parsed.GetValue(_skipSimilar) is { } threshold
                ? new(threshold, parsed.GetValue(_measure) ?? Measure.Jaccard)
                : null,
        };
        Check(parsed, paths, options);
        await CreateIfMissingAsync(client, cancel);
        foreach (var path in paths)
        {
            var name = path == "-" ? "standard input" : path;
            try
            {
                var result = await ProgressBar.ShowAsync(Terminal, progress =>
                    IsFolder(path)
                        ? SendFolderAsync(client, path, parsed.GetValue(_include) ?? [], options, progress, cancel)
                        : SendFileAsync(client, path, options, progress, cancel)
                );
                Report(parsed, path, name, result);
            }
            catch (Exception error) when (error is BinSketchException or ProblemException { Status: 400 or 409 or 413 })
            {
                throw BinSketchException.Invalid(
                    $"Nothing was stored from {name}. {_flags.WithOptionNames(error.Message)}"
                );
            }
        }
    }

    private static bool IsFolder(string path) => path != "-" && Directory.Exists(path);

    private static async Task<ImportResult> SendFolderAsync(
        BinSketchClient client,
        string path,
        string[] patterns,
        ImportOptions options,
        ProgressBar progress,
        CancellationToken cancel
    )
    {
        var folder = new TextFolder(path, patterns, options);
        await using var lines = ScratchFile.Create(Path.GetTempPath());
        folder.WriteTo(lines, progress, cancel);
        lines.Position = 0;
        var result = await SendAsync(
            client,
            lines,
            null,
            new()
            {
                Format = FileFormat.Jsonl,
                Preview = options.Preview,
                SkipSimilar = options.SkipSimilar,
            },
            progress,
            cancel
        );
        return result with
        {
            IdPrefix = options.IdPrefix ?? "",
            Skipped = result.Skipped + folder.Skipped.Count,
            Errors = folder.Skipped,
            Notes = folder.Notes,
        };
    }

    private static Task<ImportResult> SendAsync(
        BinSketchClient client,
        Stream source,
        string? fileName,
        ImportOptions options,
        ProgressBar progress,
        CancellationToken cancel
    )
    {
        progress.Begin($"Sending {fileName}", source.CanSeek ? source.Length : null);
        var metered = new MeteredStream(source, count =>
        {
            progress.Advance(count);
            if (count == 0)
            {
                progress.Begin($"Storing {fileName}");
            }
        });
        return client.ImportAsync(metered, options, fileName, cancel);
    }

    private async Task<ImportResult> SendFileAsync(
        BinSketchClient client,
        string path,
        ImportOptions options,
        ProgressBar progress,
        CancellationToken cancel
    )
    {
        await using var source = path == "-" ? Terminal.PipedInput! : File.OpenRead(path);
        return await SendAsync(client, source, path == "-" ? null : Path.GetFileName(path), options, progress, cancel);
    }

    private void Check(ParseResult parsed, string[] paths, ImportOptions options)
    {
        if (Array.Find(paths, path => path != "-" && !Path.Exists(path)) is { } missing)
        {
            throw new IOException($"There is no file or folder '{missing}'. Nothing was stored.");
        }

        var folders = paths.Count(IsFolder);
        var inputs = paths.Count(path => path == "-");
        var unused =
            folders == 0 ? [_include]
            : folders == paths.Length ? _flags.ForRecords
            : [];
        var fault =
            inputs > 0 && Terminal.PipedInput is null ? "Name a file or a folder to import, or pipe one in."
            : inputs > 1 ? "Standard input can be read only once. Give - once."
            : folders > 1
                ? "Two folders could give the same ids. Import their parent, or each with its own --id-prefix."
            : paths.Length > 1 && options.IdPrefix is not null
                ? "With one --id-prefix, the files would replace each other's records. Import each with its own."
            : options.SkipSimilar is null && parsed.GetValue(_measure) is not null
                ? "--measure applies only to --skip-similar. Add a threshold, or remove it."
            : Symbols.FirstGiven(parsed, unused) is not { } option ? null
            : folders == 0 ? $"{option.Name} is for a folder. Remove it."
            : $"{option.Name} does not apply to a folder, where each file is one text. "
                + "To import data files, name them, as in folder/*.csv.";
        if (fault is not null)
        {
            throw new UsageException(fault);
        }
    }

    /// <summary>Asks first, because creating would reset the settings of an empty collection.</summary>
    private async Task CreateIfMissingAsync(BinSketchClient client, CancellationToken cancel)
    {
        try
        {
            await client.DescribeCollectionAsync(cancel);
        }
        catch (ProblemException problem) when (problem.Status == 404)
        {
            await client.CreateCollectionAsync(null, cancel);
            Terminal.Say($"Created the collection '{client.Collection}'.");
        }
    }

    private void Report(ParseResult parsed, string path, string name, ImportResult result)
    {
        var format = IsFolder(path) ? "folder" : JsonNamingPolicy.CamelCase.ConvertName(result.Format.ToString());
        var errors = result.Errors.Select(error =>
            error.Line > 0 ? $"Skipped line {error.Line}: {error.Message}" : $"Skipped {error.Message}"
        );
        Terminal.SaySome(name, result.Notes.Select(_flags.WithOptionNames), result.Notes.Count, "notes");
        Terminal.SaySome(name, errors, result.Skipped - result.Duplicates, "skipped");
        if (WantsJson(parsed))
        {
            Terminal.WriteJson(
                new
                {
                    Source = path,
                    Format = format,
                    result.Created,
                    result.Replaced,
                    result.Skipped,
                    result.Duplicates,
                    result.IdPrefix,
                    result.Errors,
                    result.Notes,
                }
            );
            return;
        }

        var ids = result.IdPrefix is "" ? "" : $" Any ids that the import made start with '{result.IdPrefix}'.";
        var copies = result.Duplicates == 0 ? "" : $", {result.Duplicates:N0} of them as near-copies";
        Terminal.WriteOutcome(
            $"{name} ({format}): {result.Created:N0} created, {result.Replaced:N0} replaced, "
                + $"{result.Skipped:N0} skipped{copies}.{ids}",
            path,
            format,
            result.Created,
            result.Replaced,
            result.Skipped,
            result.IdPrefix
        );
    }
}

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
    private readonly Option<string[]> _include = OptionFactory.Value<string[]>(
        "--include",
        "pattern",
        "In a folder, only files with such a name, as in '*.txt'. Repeatable."
    );
    private readonly Option<double?> _skipSimilar = OptionFactory.Value<double?>(
        "--skip-similar",
        "threshold",
        "Leave out a document that meets this threshold against one with another id."
    );
    private readonly MeasureFlags _measure = new("The measure for --skip-similar; jaccard by default.");
    private readonly Option<bool> _preview = OptionFactory.Flag(
        "--preview",
        "Keep the first 200 characters of each document as 'preview' in its metadata."
    );
    private readonly ImportFlags _flags = OptionFactory.NewImportFlags();

    public ImportCommand(Terminal terminal)
        : base("import", "Store the documents of files, creating the collection if it is missing.", terminal)
    {
        AddCollectionOption();
        Add(_paths);
        Array.ForEach(_flags.All, Add);
        Array.ForEach<Option>([_include, _preview, _skipSimilar, .. _measure.All], Add);
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var paths = parsed.GetValue(_paths) is { Length: > 0 } given ? given : ["-"];
        var options = _flags.Read(parsed) with
        {
            Preview = parsed.GetValue(_preview),
            SkipSimilar = ReadSkipSimilar(parsed),
        };
        Check(parsed, paths, options);
        await CreateIfMissingAsync(client, cancellation);
        foreach (var path in paths)
        {
            var name = path == "-" ? "standard input" : path;
            try
            {
                var result = await ProgressBar.ShowAsync(Terminal, progress =>
                    IsFolder(path)
                        ? SendFolderAsync(
                            client,
                            path,
                            parsed.GetValue(_include) ?? [],
                            options,
                            progress,
                            cancellation
                        )
                        : SendFileAsync(client, path, options, progress, cancellation)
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
        CancellationToken cancellation
    )
    {
        var folder = new TextFolder(path, patterns, options);
        await using var lines = ScratchFile.Create(Path.GetTempPath());
        folder.WriteTo(lines, progress, cancellation);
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
            cancellation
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
        CancellationToken cancellation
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
        return client.ImportAsync(metered, options, fileName, cancellation);
    }

    private async Task<ImportResult> SendFileAsync(
        BinSketchClient client,
        string path,
        ImportOptions options,
        ProgressBar progress,
        CancellationToken cancellation
    )
    {
        await using var source = path == "-" ? Terminal.PipedInput! : File.OpenRead(path);
        return await SendAsync(
            client,
            source,
            path == "-" ? null : Path.GetFileName(path),
            options,
            progress,
            cancellation
        );
    }

    private SkipSimilar? ReadSkipSimilar(ParseResult parsed)
    {
        if (parsed.GetValue(_skipSimilar) is not { } threshold)
        {
            return null;
        }

        var (measure, alpha, beta) = _measure.Read(parsed);
        return new(threshold, measure) { Alpha = alpha, Beta = beta };
    }

    private void Check(ParseResult parsed, string[] paths, ImportOptions options)
    {
        if (Array.Find(paths, path => path != "-" && !Path.Exists(path)) is { } missing)
        {
            throw new IOException($"There is no file or folder '{missing}'. Nothing was stored.");
        }

        var folders = paths.Count(IsFolder);
        var inputs = paths.Count(path => path == "-");
        if (inputs > 0 && Terminal.PipedInput is null)
        {
            throw new UsageException("Name a file or a folder to import, or pipe one in.");
        }

        if (inputs > 1)
        {
            throw new UsageException("Standard input can be read only once. Give - once.");
        }

        if (folders > 1)
        {
            throw new UsageException(
                "Two folders could give the same ids. Import their parent, or each with its own --id-prefix."
            );
        }

        if (paths.Length > 1 && options.IdPrefix is not null)
        {
            throw new UsageException(
                "With one --id-prefix, the files would replace each other's records. Import each with its own."
            );
        }

        if (options.SkipSimilar is null && OptionFactory.FirstGiven(parsed, _measure.All) is { } measureOption)
        {
            throw new UsageException(
                $"{measureOption.Name} applies only to --skip-similar. Add a threshold, or remove it."
            );
        }

        if (folders == 0 && OptionFactory.FirstGiven(parsed, [_include]) is { } folderOption)
        {
            throw new UsageException($"{folderOption.Name} is for a folder. Remove it.");
        }

        if (folders == paths.Length && OptionFactory.FirstGiven(parsed, _flags.ForRecords) is { } recordOption)
        {
            throw new UsageException(
                $"{recordOption.Name} does not apply to a folder, where each file is one text. "
                    + "To import data files, name them, as in folder/*.csv."
            );
        }
    }

    /// <summary>
    /// Checks first that the collection is missing, because creating an empty one again would reset its settings.
    /// </summary>
    private async Task CreateIfMissingAsync(BinSketchClient client, CancellationToken cancellation)
    {
        try
        {
            await client.DescribeCollectionAsync(cancellation);
        }
        catch (ProblemException problem) when (problem.Status == 404)
        {
            await client.CreateCollectionAsync(null, cancellation);
            Terminal.WriteMessage($"Created the collection '{client.Collection}'.");
        }
    }

    private void Report(ParseResult parsed, string path, string name, ImportResult result)
    {
        var format = IsFolder(path) ? "folder" : JsonNamingPolicy.CamelCase.ConvertName(result.Format.ToString());
        var errors = result.Errors.Select(error =>
            error.Line > 0 ? $"Skipped line {error.Line}: {error.Message}" : $"Skipped {error.Message}"
        );
        Terminal.WriteMessages(name, result.Notes.Select(_flags.WithOptionNames), result.Notes.Count, "notes");
        Terminal.WriteMessages(name, errors, result.Skipped - result.Duplicates, "skipped");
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

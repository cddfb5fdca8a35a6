using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Client;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Files.Uploads;
using BinSketch.Wire.Json;

namespace BinSketch.Cli.Commands;

/// <summary>Imports each source on its own, in order, and stops at the first that fails.</summary>
internal sealed class ImportCommand : ClientCommand
{
    private readonly Argument<string[]> _paths = new("paths")
    {
        Description = "Files, folders of shards or of texts, or - for standard input (the default in a pipe).",
    };
    private readonly FolderFlags _folder = new();
    private readonly Option<bool> _qualifyIds = OptionFactory.Flag(
        "--qualify-ids",
        "Put each source's name before its ids, as in part-0.jsonl:17, so that no source replaces another's records."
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
    private readonly Option<bool> _keepContent = OptionFactory.Flag(
        "--keep-content",
        "Make a new or an empty collection store each document's content too."
    );

    private readonly ImportFlags _flags = new();

    public ImportCommand(Terminal terminal)
        : base("import", "Store the documents of files, creating the collection if it is missing.", terminal)
    {
        AddCollectionOption();
        Add(_paths);
        Array.ForEach(_flags.All, Add);
        Array.ForEach<Option>(
            [.. _folder.All, _qualifyIds, _preview, _keepContent, _skipSimilar, .. _measure.All],
            Add
        );
    }

    protected override async Task RunAsync(ParseResult parsed, BinSketchClient client, CancellationToken cancellation)
    {
        var paths = parsed.GetValue(_paths) is { Length: > 0 } given ? given : ["-"];
        var options = _flags.Read(parsed) with
        {
            Preview = parsed.GetValue(_preview),
            SkipSimilar = ReadSkipSimilar(parsed),
        };
        FolderFlags.CheckPaths(paths);
        if (paths.Contains("-") && Terminal.PipedInput is null)
        {
            throw new UsageException("Name a file or a folder to import, or pipe one in.");
        }

        var sources = _folder.List(parsed, paths, _flags, cancellation);
        _folder.RequireUse(parsed, paths, sources);
        CheckOptions(parsed, sources, options);
        FingerprintSources.RequireSameKind(sources, options, cancellation);
        await PrepareCollectionAsync(client, parsed.GetValue(_keepContent), cancellation);
        var qualifiesIds = parsed.GetValue(_qualifyIds);
        var sender = new SourceSender(client, Terminal, options, qualifiesIds);
        var sharedIds = qualifiesIds ? null : new SharedIds(sources, options);
        foreach (var (index, source) in sources.Index())
        {
            try
            {
                var result = await ProgressBar.ShowAsync(Terminal, progress =>
                    sender.SendAsync(source, progress, cancellation)
                );
                var note = sharedIds?.NoteOn(index, result.Replaced, cancellation);
                Report(parsed, source, note is null ? result : result with { Notices = [note, .. result.Notices] });
            }
            catch (Exception error) when (error is BinSketchException or ProblemException { Status: 400 or 409 or 413 })
            {
                var cause = (error as ProblemException)?.Notice ?? ((BinSketchException)error).Notice;
                throw BinSketchException.Invalid($"Nothing was stored from {source.Name}. {cause}");
            }
        }
    }

    private SkipSimilar? ReadSkipSimilar(ParseResult parsed)
    {
        if (parsed.GetValue(_skipSimilar) is not { } threshold)
        {
            return null;
        }

        return new(threshold) { Comparison = _measure.Read(parsed) with { Threshold = threshold } };
    }

    private void CheckOptions(ParseResult parsed, List<ListedSource> sources, ImportOptions options)
    {
        var textFolders = sources.Count(source => source.Texts is not null);
        var qualifiesIds = parsed.GetValue(_qualifyIds);
        var documents = sources.Count(source => source.Texts is { Place: TextsPlace.Document });
        if (textFolders - documents > 1 && !qualifiesIds)
        {
            throw new UsageException(
                $"Two folders could give the same ids. Add {Mention.Set("qualifyIds", "true")}, or import their "
                    + $"parent, or each with its own {Mention.Option("idPrefix")}."
            );
        }

        if (sources.Count > Math.Max(1, documents) && options.IdPrefix is not null && !qualifiesIds)
        {
            throw new UsageException(
                $"With one {Mention.Option("idPrefix")}, the files would replace each other's records. "
                    + $"Add {Mention.Set("qualifyIds", "true")}, or import each with its own."
            );
        }

        if (options.SkipSimilar is null && OptionFactory.FirstGiven(parsed, _measure.All) is { } measureOption)
        {
            throw new UsageException(
                $"{measureOption.AsMention()} applies only to {Mention.Option("skipSimilar")}. Add a threshold, or "
                    + $"remove it."
            );
        }

        if (textFolders == sources.Count && OptionFactory.FirstGiven(parsed, _flags.ForRecords) is { } recordOption)
        {
            throw new UsageException(
                $"{recordOption.AsMention()} does not apply to a folder whose files are each one text. "
                    + $"To import data files, add {Mention.Set("records", "true")}, or name them, as in folder/*.csv."
            );
        }
    }

    /// <summary>
    /// Checks first that the collection is missing, because creating an empty one again would reset its settings.
    /// </summary>
    private async Task PrepareCollectionAsync(BinSketchClient client, bool keepsContent, CancellationToken cancellation)
    {
        if (await FindCollectionAsync(client, cancellation) is not { } existing)
        {
            await client.CreateCollectionAsync(new CollectionSettings { KeepContent = keepsContent }, cancellation);
            Terminal.WriteMessage($"Created the collection '{client.Collection}'.");
            return;
        }

        if (keepsContent && !existing.KeepContent)
        {
            // The service refuses this if the collection holds documents.
            await client.CreateCollectionAsync(existing.ToSettings() with { KeepContent = true }, cancellation);
            Terminal.WriteMessage($"The collection '{client.Collection}' now keeps content.");
        }
    }

    private void Report(ParseResult parsed, ListedSource source, ImportResult result)
    {
        var path = source.Path;
        var name = source.Name;
        var format = source.Texts?.FormatName ?? EnumNames.NameOf(result.Format);
        var errors = result.Errors.Select(error => error.Worded(cause => cause.InFlags(parsed))).ToList();
        var skipped = errors.Select(error =>
            error.Line > 0 ? $"Skipped line {error.Line}: {error.Message}" : $"Skipped {error.Message}"
        );

        var notes = source.Notes.Concat(result.Notices).Select(notice => notice.InFlags(parsed)).ToList();
        Terminal.WriteMessages(name, notes.Messages(), notes.Count, "notes");
        var most = source.Texts is null ? Terminal.MaxMessages : int.MaxValue;
        Terminal.WriteMessages(name, skipped, result.Skipped - result.Duplicates, "skipped", most);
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
                    Errors = errors,
                    Notes = notes.Messages(),
                    Notices = notes,
                    result.Columns,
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

using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Neighbours;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Cli.Commands;

/// <summary>The steps of reading a file into this process, for the commands that need no service.</summary>
internal sealed class LocalFile : IDisposable
{
    private readonly ParseResult _parsed;
    private readonly ImportOptions _options;
    private readonly bool _cutsText;

    /// <summary>
    /// Reads nothing yet. <paramref name="check"/> validates the request here, so that a bad one is a usage error.
    /// </summary>
    public LocalFile(
        string path,
        ParseResult parsed,
        ImportFlags flags,
        TextFlags text,
        Action<FileCollection> check,
        string? labelColumn = null
    )
    {
        Source = path;
        _parsed = parsed;
        _options = flags.Read(parsed);
        _cutsText = OptionFactory.FirstGiven(parsed, text.All) is not null;
        Bad = new(_options.OnError, "Nothing was written", "goes past bad records");
        try
        {
            Collection = new(text.Read(parsed)) { Labels = labelColumn is null ? null : new(labelColumn) };
            check(Collection);
        }
        catch (BinSketchException error)
        {
            throw new UsageException(error.Message);
        }
    }

    public string Source { get; }

    public string Name => Source == "-" ? "standard input" : Source;

    public FileCollection Collection { get; }

    public BadRecords Bad { get; }

    public List<Notice> Notes { get; } = [];

    /// <summary>
    /// Runs the work with a progress bar, and then prints the notes and the bad records. Errors get the file's name and
    /// the names of the options that would fix them.
    /// </summary>
    public async Task<T> RunAsync<T>(
        Terminal terminal,
        Func<InputFile, ProgressBar, Task<T>> work,
        CancellationToken cancellation
    )
    {
        using var input = await InputFile.OpenAsync(Source, terminal.PipedInput, Path.GetTempPath(), cancellation);
        try
        {
            var result = await ProgressBar.ShowAsync(terminal, progress => work(input, progress));
            terminal.WriteMessages(Name, Notes.Select(note => note.InFlags(_parsed).Message), Notes.Count, "notes");
            terminal.WriteMessages(
                Name,
                Bad.First.Select(error => $"Did not compare line {error.Line}: {error.Notice.InFlags(_parsed)}"),
                Bad.Count,
                "bad records"
            );
            return result;
        }
        catch (BinSketchException error)
        {
            throw BinSketchException.Invalid($"{Name}: {error.Notice}");
        }
    }

    public async Task<DataFile> DetectAsync(InputFile input, ProgressBar progress, CancellationToken cancellation)
    {
        var file = await progress.FollowAsync("Checking", _ => Open(input, _options, cancellation));
        return file;
    }

    public Task LoadAsync(DataFile file, ProgressBar progress, CancellationToken cancellation) =>
        progress.FollowAsync("Reading", steps =>
        {
            Collection.Load(file, Bad, steps, cancellation);
            Notes.AddRange(file.Notices);
            if (_cutsText && !Collection.HasText)
            {
                Notes.Add(
                    "No record was read as a text, so --unit, --shingle, --fold-accents and --symbols changed nothing."
                );
            }

            return Collection;
        });

    /// <summary>All steps at once, for a command that reads the file only into <see cref="Collection"/>.</summary>
    public Task ReadAsync(Terminal terminal, CancellationToken cancellation) =>
        RunAsync(
            terminal,
            async (input, progress) =>
            {
                var file = await DetectAsync(input, progress, cancellation);
                await LoadAsync(file, progress, cancellation);
                input.RequireUnchanged();
                return file;
            },
            cancellation
        );

    public void Dispose() => Collection.Dispose();

    private DataFile Open(InputFile input, ImportOptions options, CancellationToken cancellation)
    {
        var limits = new ReadLimits(MaxBytes: long.MaxValue) { DropsMetadata = Collection.Labels is null };
        if (Collection.Labels is { } labels)
        {
            try
            {
                // Naming the column tells detection that the file is a table with a header.
                return OpenWith(options with { MetadataColumns = [.. options.MetadataColumns, labels.Name] });
            }
            catch (BinSketchException)
            {
                // It is no table, or has no such column. Any other fault shows again below.
            }
        }

        return OpenWith(options);

        DataFile OpenWith(ImportOptions chosen) =>
            LocalRecords.Open(input, Source, chosen, limits, Path.GetTempPath(), cancellation);
    }
}

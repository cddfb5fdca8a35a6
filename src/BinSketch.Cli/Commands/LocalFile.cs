using System.CommandLine;
using BinSketch.Cli.Files;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Hosting.Importing;

namespace BinSketch.Cli.Commands;

/// <summary>The steps of reading a file into this process, which 'dedup' and 'cluster' share.</summary>
internal sealed class LocalFile
{
    private static readonly ReadLimits Limits = new(MaxBytes: long.MaxValue) { DropsMetadata = true };

    private readonly ImportFlags _flags;
    private readonly ImportOptions _options;
    private readonly bool _cutsText;

    /// <summary>
    /// Reads nothing yet. <paramref name="check"/> judges the request, so that a wrong one is an error of the command
    /// line.
    /// </summary>
    public LocalFile(string path, ParseResult parsed, ImportFlags flags, TextFlags text, Action<FileCollection> check)
    {
        Source = path;
        _flags = flags;
        _options = flags.Read(parsed);
        _cutsText = Symbols.FirstGiven(parsed, text.All) is not null;
        Bad = new(_options.OnError, "Nothing was written; onError=skip goes past bad records.");
        try
        {
            Collection = new(text.Read(parsed));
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

    public List<string> Notes { get; } = [];

    /// <summary>
    /// Runs the work with a progress bar, and then says what the reading noticed. An error names the file and the
    /// options that settle it.
    /// </summary>
    public async Task<T> RunAsync<T>(
        Terminal terminal,
        Func<InputFile, ProgressBar, Task<T>> work,
        CancellationToken cancel
    )
    {
        using var input = await InputFile.OpenAsync(Source, terminal, cancel);
        try
        {
            var result = await ProgressBar.ShowAsync(terminal, progress => work(input, progress));
            terminal.SaySome(Name, Notes.Select(_flags.WithOptionNames), Notes.Count, "notes");
            terminal.SaySome(
                Name,
                Bad.First.Select(error => $"Did not compare line {error.Line}: {error.Message}"),
                Bad.Count,
                "bad records"
            );
            return result;
        }
        catch (BinSketchException error)
        {
            throw BinSketchException.Invalid($"{Name}: {_flags.WithOptionNames(error.Message)}");
        }
    }

    /// <summary>Records without ids go by their bare numbers, as there is no other file to tell them from.</summary>
    public async Task<DataFile> DetectAsync(InputFile input, ProgressBar progress, CancellationToken cancel)
    {
        var options = _options with { IdPrefix = _options.IdPrefix ?? "" };
        var file = await progress.FollowAsync("Checking", _ =>
            DataFile.Open(input.Content, options, Limits, Path.GetTempPath(), Source, cancel)
        );
        Notes.AddRange(file.Notes);
        return file.Format != FileFormat.Dump
            ? file
            : throw BinSketchException.Invalid(
                "The file is a dump, which holds sketches instead of records. "
                    + "Use the file that it came from, or import it and start a job on the service."
            );
    }

    public Task LoadAsync(DataFile file, ProgressBar progress, CancellationToken cancel) =>
        progress.FollowAsync("Reading", steps =>
        {
            Collection.Load(file, Bad, steps, cancel);
            if (_cutsText && !Collection.HasText)
            {
                Notes.Add("No record was read as a text, so --unit and --shingle changed nothing.");
            }

            return Collection;
        });
}

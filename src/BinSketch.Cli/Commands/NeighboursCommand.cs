using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Commands;

/// <summary>
/// What 'knn' and 'classify' share: each looks up the neighbours of a file's records, in it or in a second file,
/// and has rows for an output file or for standard output.
/// </summary>
internal abstract class NeighboursCommand : ToolCommand
{
    private const int MaxRowsOnScreen = 20;

    private readonly Argument<string> _path = new("file") { Description = "A file of records; - is standard input." };
    private readonly Option<int?> _k = new("--k", "-k")
    {
        HelpName = "count",
        Description = "The most neighbours of each record; 10 by default.",
    };
    private readonly Option<double?> _threshold = new("--threshold", "-t")
    {
        HelpName = "score",
        Description = "The lowest score of a neighbour; for hamming, its greatest distance.",
    };
    private readonly Option<SearchMode?> _mode = OptionFactory.Choice<SearchMode>(
        "--mode",
        "Scores are true ones, unless this is estimate."
    );
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "Where to write the rows: a .csv or .json file. Without it they are printed.",
    };
    private readonly MeasureFlags _measure = new("How sets are compared; jaccard by default.");
    private readonly TextFlags _text = new();
    private readonly ImportFlags _flags = new();
    private readonly Option<string> _second;

    /// <param name="name">The command's name.</param>
    /// <param name="description">Its help.</param>
    /// <param name="second">The option that names the second file.</param>
    /// <param name="terminal">The standard streams.</param>
    protected NeighboursCommand(string name, string description, Option<string> second, Terminal terminal)
        : base(name, description, terminal)
    {
        _second = second;
        Add(_path);
        Array.ForEach<Option>(
            [second, _k, _output, .. _measure.All, _threshold, _mode, .. _text.All, .. _flags.All],
            Add
        );
    }

    protected sealed override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_path);
        var secondPath = parsed.GetValue(_second);
        if (path == "-" && secondPath == "-")
        {
            throw new UsageException($"Standard input can be read only once. Name a file for {_second.Name}.");
        }

        var outputPath = parsed.GetValue(_output);
        ResultFiles.Check(_output.Name, outputPath, path, secondPath);

        var request = RequestOf(parsed);
        using var file = FileAt(path);
        using var second = secondPath is null ? null : FileAt(secondPath);
        await RunAsync(new(file, second, request, outputPath, WantsJson(parsed)), cancellation);

        LocalFile FileAt(string source) =>
            new(source, parsed, _flags, _text, collection => collection.Check(request), LabelColumnOf(parsed));
    }

    protected abstract Task RunAsync(Work work, CancellationToken cancellation);

    /// <summary>The column of the labels, for a command that needs them.</summary>
    protected virtual string? LabelColumnOf(ParseResult parsed) => null;

    /// <summary>A pipe gets all rows, and a screen the first few.</summary>
    protected void WriteRows(string[] headings, IEnumerable<object?[]> rows, long total)
    {
        var isCut = Terminal.PipedOutput is null && total > MaxRowsOnScreen;
        Terminal.WriteTable(headings, isCut ? rows.Take(MaxRowsOnScreen) : rows);
        if (isCut)
        {
            Terminal.WriteMessage($"These are the first {MaxRowsOnScreen} of {total:N0} rows; --output saves all.");
        }
    }

    private KnnRequest RequestOf(ParseResult parsed)
    {
        return new()
        {
            K = parsed.GetValue(_k),
            Comparison = _measure.Read(parsed),
            Threshold = parsed.GetValue(_threshold),
            Mode = parsed.GetValue(_mode) ?? SearchMode.Auto,
        };
    }

    /// <summary>A checked command line. The files are not read yet.</summary>
    protected sealed record Work(LocalFile File, LocalFile? Second, KnnRequest Request, string? OutputPath, bool Json);
}

using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Neighbours;
using BinSketch.Files.Outputs;

namespace BinSketch.Cli.Commands;

/// <summary>
/// What 'knn' and 'classify' share: each looks up the neighbours of records, among them or among references,
/// and has rows for an output file or for standard output.
/// </summary>
internal abstract class NeighboursCommand : ToolCommand
{
    private const int MaxRowsOnScreen = 20;

    private readonly SearchFlags _search = new("The most neighbours of each record; 10 by default.");
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description = "Where to write the rows: a .csv or .json file. Without it they are printed.",
    };

    private readonly SourceFlags _sources;

    /// <param name="name">The command's name.</param>
    /// <param name="description">Its help.</param>
    /// <param name="references">The option that names the references.</param>
    /// <param name="terminal">The standard streams.</param>
    protected NeighboursCommand(string name, string description, Option<string[]> references, Terminal terminal)
        : base(name, description, terminal)
    {
        Array.ForEach<Option>([_output, .. _search.All], Add);
        _sources = new SourceFlags(references);
        _sources.AddTo(this);
    }

    protected sealed override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new KnnRequest { K = parsed.GetValue(_search.K), Comparison = _search.Read(parsed) };
        var plan = _sources.Read(
            parsed,
            options => CorpusNeighbours.Check(request, options) with { Labels = LabelsOf(parsed) },
            cancellation
        );
        var output = parsed.GetValue(_output);
        ResultFiles.Check(output, plan.Files);
        using var run = new CorpusRun(plan, Terminal.PipedInput, cancellation);
        await RunAsync(run, request, output, parsed);
    }

    protected abstract Task RunAsync(CorpusRun run, KnnRequest request, string? output, ParseResult parsed);

    /// <summary>The column of the labels, for a command that needs them.</summary>
    protected virtual LabelColumn? LabelsOf(ParseResult parsed) => null;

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
}

using System.CommandLine;
using BinSketch.Cli.Dedup;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the duplicates in a corpus, in this process, and writes it again without them.</summary>
internal sealed class DedupCommand : ToolCommand
{
    private readonly DedupFlags _flags = new();

    public DedupCommand(Terminal terminal)
        : base(
            "dedup",
            "Find the near-duplicates in files, and write them again without. Needs no service.",
            terminal
        ) => _flags.AddTo(this);

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var plan = _flags.Read(parsed, cancellation);
        using var run = new DedupRun(plan, Terminal, cancellation);
        var summary = await run.RunAsync();
        summary.WriteMessages(Terminal, notice => notice.InFlags(parsed).Message);
        if (WantsJson(parsed))
        {
            summary.WriteJson(Terminal, plan.Name, notice => notice.InFlags(parsed).Message);
        }
        else
        {
            summary.WriteOutcome(Terminal, plan.Name, plan.Output ?? plan.OutputFolder);
        }
    }
}

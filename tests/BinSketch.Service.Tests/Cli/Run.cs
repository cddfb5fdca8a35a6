using System.Text;
using BinSketch.Cli;
using BinSketch.Cli.Output;
using Spectre.Console;

namespace BinSketch.Service.Tests.Cli;

/// <summary>One run of the tool in this process.</summary>
internal sealed record Run(int Code, string Out, string Error)
{
    public string[][] Rows =>
        [.. Success().Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];

    public string[] Ids => [.. Rows.Select(row => row[0])];

    public static Task<Run> OfAsync(
        Uri address,
        string[] args,
        string? input = null,
        bool screen = false,
        CancellationToken cancel = default
    ) => OfAsync([args[0], "--url", address.ToString(), .. args[1..]], input, screen, cancel);

    public static async Task<Run> OfAsync(
        string[] args,
        string? input = null,
        bool screen = false,
        CancellationToken cancel = default
    )
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        using var drawn = new StringWriter();
        var console = screen
            ? AnsiConsole.Create(
                new()
                {
                    Out = new AnsiConsoleOutput(drawn),
                    Ansi = AnsiSupport.No,
                    Enrichment = new() { UseDefaultEnrichers = false },
                }
            )
            : null;
        console?.Profile.Width = 200;
        var terminal = new Terminal(
            input is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(input)),
            output,
            error,
            console
        );
        var code = await Tool.RunAsync(args, terminal, cancel);
        return new(code, drawn + Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public Run Success()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    public void Fails(int code, string message)
    {
        Assert.Contains(message, Error, StringComparison.Ordinal);
        Assert.Equal((code, ""), (Code, Out));
    }
}

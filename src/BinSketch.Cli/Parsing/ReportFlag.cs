using System.CommandLine;
using System.CommandLine.Parsing;
using BinSketch.Files.Reports;

namespace BinSketch.Cli.Parsing;

/// <summary>The option that asks a command for its report.</summary>
/// <param name="content">What the report shows.</param>
internal sealed class ReportFlag(string content)
{
    /// <summary>These change no answer, so a report does not list them.</summary>
    private static readonly string[] Unlisted = ["--report", "--json", "--memory", "--temp-dir"];

    public Option<string> Option { get; } =
        OptionFactory.Value<string>("--report", "path", $"An .html file that works offline, and shows {content}.");

    /// <summary>Null if no report is asked for.</summary>
    public ReportFile? Read(ParseResult parsed)
    {
        var given = parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(result => !result.Implicit && !Unlisted.Contains(result.Option.Name))
            .Select(result => new Fact(result.Option.Name, ValueOf(result)));
        return parsed.GetValue(Option) is { } path ? new(path, [.. given], note => note.InFlags(parsed)) : null;
    }

    private static string ValueOf(OptionResult result) =>
        result.Tokens is [] ? "yes" : string.Join(", ", result.Tokens.Select(token => token.Value));
}

using System.Text.RegularExpressions;

namespace BinSketch.Service.Tests.Manual;

/// <summary>A command of a page, and what the page says that it prints.</summary>
internal sealed partial record Example(string Command, string Shown)
{
    /// <summary>
    /// Reads a <c>console</c> block. A command follows "$ ", and goes on while its lines end in a backslash. All that
    /// stands before the next command is its output.
    /// </summary>
    public static IEnumerable<Example> Parse(string block)
    {
        Assert.StartsWith("$ ", block, StringComparison.Ordinal);
        return CommandAndOutput()
            .Matches(block)
            .Select(match => new Example(match.Groups["command"].Value, match.Groups["output"].Value));
    }

    /// <summary>
    /// Whether the command ran as the page shows. It must succeed. Its messages may stand before or after its results,
    /// an ellipsis stands for any text within a line, and the time of a search may differ.
    /// </summary>
    public bool Agrees(Printed printed)
    {
        var parts = Normalize(Shown).Split('…').Select(Regex.Escape);
        var pattern = $@"\A{string.Join(".*", parts)}\z";
        string[] orders = [printed.Messages + printed.Results, printed.Results + printed.Messages];
        return printed.ExitCode == 0 && orders.Any(text => Regex.IsMatch(Normalize(text), pattern));
    }

    private static string Normalize(string text) => SearchTime().Replace(text, "\"tookMs\":0").TrimEnd('\n');

    [GeneratedRegex(@"^\$ (?<command>(?:.*\\\n)*.*)\n(?<output>(?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex CommandAndOutput();

    [GeneratedRegex(
        """
            "tookMs": ?[\d.]+
            """
    )]
    private static partial Regex SearchTime();
}

/// <summary>What a command wrote to standard output and to the error stream.</summary>
internal sealed record Printed(string Results, string Messages, int ExitCode = 0);

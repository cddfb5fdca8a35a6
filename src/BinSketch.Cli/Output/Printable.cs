using System.Text.RegularExpressions;

namespace BinSketch.Cli.Output;

/// <summary>
/// Keeps users' text from acting on a terminal or splitting a row, by writing such characters as \uXXXX.
/// </summary>
internal static partial class Printable
{
    /// <summary>An id has no control character, so it passes unchanged.</summary>
    public static string InPipe(string text) => Controls().Replace(text, Escape);

    public static string OnScreen(string text) => ControlsAndReorderings().Replace(text, Escape);

    /// <summary>
    /// The same value on one line: in valid JSON, raw tabs and line breaks stand only outside strings, and the rest
    /// only inside.
    /// </summary>
    public static string Json(string json) => OnScreen(json.Replace('\n', ' ').Replace('\r', ' ').Replace('\t', ' '));

    private static string Escape(Match match) => $"\\u{(int)match.ValueSpan[0]:X4}";

    [GeneratedRegex(@"\p{Cc}")]
    private static partial Regex Controls();

    [GeneratedRegex(@"[\p{Cc}\u2028-\u202E\u2066-\u2069]")]
    private static partial Regex ControlsAndReorderings();
}

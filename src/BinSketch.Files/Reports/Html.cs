using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace BinSketch.Files.Reports;

/// <summary>
/// A part of a page, written as an interpolated string. Only its literal parts are markup: every value in it is
/// escaped, unless it is <see cref="Html"/> itself.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _markup = new(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    /// <summary>Gives an interpolated string this type.</summary>
    public static Html Of(Html html) => html;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> render) => $"{items.Select(render)}";

    public static Html If(bool condition, Html html) => condition ? html : Empty;

    public static Html operator +(Html first, Html second) => $"{first}{second}";

    public void AppendLiteral(string markup) => _markup.Append(markup);

    public void AppendFormatted(Html? part) => _markup.Append(part?._markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts)
        {
            AppendFormatted(part);
        }
    }

    public void AppendFormatted(long number, string? format = null) =>
        _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(double number, string format) =>
        _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    /// <summary>Control characters and lone surrogates, which a page cannot hold, become U+FFFD.</summary>
    public void AppendFormatted(string? text)
    {
        foreach (var rune in text.AsSpan().EnumerateRunes())
        {
            _ = rune.Value switch
            {
                '&' => _markup.Append("&amp;"),
                '<' => _markup.Append("&lt;"),
                '>' => _markup.Append("&gt;"),
                '"' => _markup.Append("&quot;"),
                '\'' => _markup.Append("&#39;"),
                '\t' or '\n' or '\r' => _markup.Append(rune),
                '\f' or '\v' => _markup.Append('\n'),
                _ => _markup.Append(Rune.IsControl(rune) ? Rune.ReplacementChar : rune),
            };
        }
    }

    public override string ToString() => _markup.ToString();
}

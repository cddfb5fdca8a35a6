using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Features.Text;

namespace BinSketch.Formats.Tagged;

/// <summary>Turns the LaTeX of a BibTeX field into the plain text that other formats of references have.</summary>
internal static partial class BibtexValues
{
    // Each accent command, and the combining character at the same position.
    private const string AccentCommands = "`'^~=u.\"rHvdckb";
    private const string CombiningAccents =
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0323\u0327\u0328\u0331";

    /// <summary>The commands that stand for a character, or for nothing that is read.</summary>
    private static readonly Dictionary<string, string> Symbols = (
        "ss=ß o=ø O=Ø l=ł L=Ł aa=å AA=Å ae=æ AE=Æ oe=œ OE=Œ i=ı j=ȷ dj=đ DJ=Đ dh=ð DH=Ð th=þ TH=Þ "
        + "alpha=α beta=β gamma=γ delta=δ kappa=κ lambda=λ mu=μ pi=π sigma=σ omega=ω ldots=… dots=… slash=/ "
        + "textendash=– textemdash=— textquotesingle=' textquoteright=’ textquoteleft=‘ textless=< textgreater=> "
        + "em= it= bf= sc= rm= sf= sl= tt= relax= protect= itshape= bfseries= scshape= small= large= "
        + "hyphen=- endash=– emdash=—"
    )
        .Split(' ')
        .Select(pair => pair.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public static string Decode(string field, string latex) =>
        field.ToLowerInvariant() switch
        {
            "author" or "editor" => string.Join(TaggedRecord.Separator, Names(latex).Select(ToText)),
            "url" or "doi" or "file" or "crossref" or "xref" or "xdata" => VerbatimMarkup().Replace(latex, ""),
            _ => ToText(latex),
        };

    /// <summary>Splits at each "and" that is outside braces.</summary>
    private static IEnumerable<string> Names(string latex)
    {
        var start = 0;
        var depth = 0;
        foreach (Match mark in BraceOrAnd().Matches(latex))
        {
            depth += mark.Value == "{" ? 1 : 0;
            depth -= mark.Value == "}" ? 1 : 0;
            if (depth == 0 && mark.Length > 1)
            {
                yield return latex[start..mark.Index];
                start = mark.Index + mark.Length;
            }
        }

        yield return latex[start..];
    }

    private static string ToText(string latex)
    {
        var text = Spaces().Replace(Markup().Replace(latex, Plain), " ");
        return Ascii.IsValid(text) ? text.Trim() : UnicodeText.ToNfc(text.Trim());
    }

    private static string Plain(Match markup)
    {
        if (markup.Groups["accent"] is { Success: true } accent)
        {
            var index = AccentCommands.IndexOf(accent.Value[0], StringComparison.Ordinal);
            return markup.Groups["letter"].Value + CombiningAccents[index];
        }

        if (markup.Groups["command"] is { Success: true } command)
        {
            // An unknown command is a style if it has an argument, as \emph has, and else a word, as \TeX is.
            var unknown = markup.Groups["argument"].Success ? "" : markup.Value[1..];
            return Symbols.GetValueOrDefault(command.Value, unknown);
        }

        return markup.Value switch
        {
            "{" or "}" or "$" or @"\-" or @"\/" => "",
            "~" or @"\\" or @"\," or @"\;" => " ",
            "--" or "---" => "-",
            var escaped => escaped[1..],
        };
    }

    [GeneratedRegex(
        """
            \\ (?<accent> [`'^~=."] | [uvHdckbr](?![A-Za-z]) ) [\s{]{0,4} ( \\(?<letter>[ij])\b\ ? | (?<letter>\p{L}) )
            | \\ (?<command>[A-Za-z]+) ( (?<argument>(?=\{[^}])) | \s* )
            | \\. | [{}$~] | ---?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline
    )]
    private static partial Regex Markup();

    [GeneratedRegex(@"[{}\r\n]|\\(?=[_%&#~$])")]
    private static partial Regex VerbatimMarkup();

    [GeneratedRegex(@"[{}]|\sand\s", RegexOptions.IgnoreCase)]
    private static partial Regex BraceOrAnd();

    [GeneratedRegex(@"\s{2,}|[\t\r\n]")]
    private static partial Regex Spaces();
}

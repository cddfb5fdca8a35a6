using System.Collections.Frozen;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace BinSketch.Formats.Documents;

/// <summary>The text that a browser shows of a page. No script runs, and nothing is fetched.</summary>
internal static partial class HtmlText
{
    private const int MaxElements = 1_000_000;

    /// <summary>The parser searches the open elements at each tag, so its time grows with the depth.</summary>
    private const int MaxOpenElements = 5_000;

    private static readonly FrozenSet<string> Unseen = Names(
        "head title script style template noscript noembed noframes iframe datalist rt rp desc metadata annotation"
    );

    private static readonly FrozenSet<string> Blocks = Names(
        "address article aside blockquote button caption center dd details dialog div dl dt fieldset figcaption "
            + "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section "
            + "summary table td text textarea th tr ul"
    );

    private static readonly FrozenSet<string> Preformatted = Names("pre textarea listing plaintext xmp");

    public static string Read(string html, CancellationToken cancellation)
    {
        var elements = 0;
        var options = new HtmlParserOptions
        {
            MaximumDepth = 512,
            DisableElementPositionTracking = true,
            OnCreated = (_, _) =>
            {
                cancellation.ThrowIfCancellationRequested();
                if (++elements > MaxElements)
                {
                    throw DocumentErrors.TooLarge($"has more than {MaxElements:N0} elements");
                }
            },
        };
        var document = new HtmlParser(options).ParseDocument(SelfClosedRawText().Replace(html, ""));
        var text = new TextBuilder();
        Append(document.DocumentElement, text, keepsSpaces: false);
        return text.ToString();
    }

    private static void Append(IElement element, TextBuilder text, bool keepsSpaces)
    {
        var name = element.LocalName;
        if (Unseen.Contains(name) || IsHidden(element))
        {
            return;
        }

        if (name == "br")
        {
            text.BreakLine();
        }

        EndIfBlock();
        keepsSpaces |= Preformatted.Contains(name);
        foreach (var child in element.ChildNodes)
        {
            switch (child)
            {
                case IElement inner:
                    Append(inner, text, keepsSpaces);
                    break;
                case IText words when keepsSpaces:
                    text.Append(words.Data);
                    break;
                case IText words:
                    text.AppendCollapsed(words.Data);
                    break;
            }
        }

        EndIfBlock();

        void EndIfBlock()
        {
            if (Blocks.Contains(name))
            {
                text.EndParagraph();
            }
        }
    }

    /// <summary>A hidden body is one that a script is to show.</summary>
    private static bool IsHidden(IElement element) =>
        element.LocalName is not ("html" or "body")
        && (element.HasAttribute("hidden") || HidingStyle().IsMatch(element.GetAttribute("style") ?? ""));

    private static FrozenSet<string> Names(string names) => names.Split(' ').ToFrozenSet(StringComparer.Ordinal);

    [GeneratedRegex(@"(^|[;\s])display\s*:\s*none", RegexOptions.IgnoreCase)]
    private static partial Regex HidingStyle();

    /// <summary>XHTML may close these in their start tag. As HTML, they would swallow the rest of the page.</summary>
    [GeneratedRegex(@"<(script|style|title|iframe|textarea)(\s[^<>]*)?/>", RegexOptions.IgnoreCase)]
    private static partial Regex SelfClosedRawText();
}

using System.Collections.Frozen;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace BinSketch.Formats.Documents;

/// <summary>
/// The text that a browser shows of a page. No script runs, and nothing is fetched. It reads AngleSharp's tokens and
/// builds no tree, as the time for that grows with the square of the depth, and pages do leave tags open.
/// </summary>
internal sealed partial class HtmlText
{
    private const int MaxOpenElements = 100_000;

    private static readonly FrozenSet<string> Unseen = Names(
        "title script style template noscript noembed noframes iframe datalist rt rp desc metadata annotation"
    );

    private static readonly FrozenSet<string> Blocks = Names(
        "address article aside blockquote button caption center dd details dialog div dl dt fieldset figcaption "
            + "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section "
            + "summary table td text textarea th tr ul"
    );

    private static readonly FrozenSet<string> Empty = Names(
        "area base basefont br col embed frame hr img input link meta param source track wbr"
    );

    private readonly TextBuilder _text = new();
    private readonly Stack<OpenElement> _open = [];
    private readonly Dictionary<string, int> _openCounts = [];

    private OpenElement Current => _open.TryPeek(out var element) ? element : new("", false, false);

    public static string Read(string html, CancellationToken cancellation)
    {
        using var source = new TextSource(html);
        using var tokens = new HtmlTokenizer(source, (AngleSharp.Dom.IEntityProvider)HtmlEntityProvider.Resolver);
        var page = new HtmlText();
        for (var token = tokens.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokens.Get())
        {
            cancellation.ThrowIfCancellationRequested();
            page.Read(token);

            // XHTML may close a script in its start tag.
            if (token is HtmlTagToken { Type: HtmlTokenType.StartTag, IsSelfClosing: false })
            {
                tokens.State = ModeInside(token.Name);
            }
        }

        return page._text.ToString();
    }

    private static HtmlParseMode ModeInside(string element) =>
        element switch
        {
            "script" => HtmlParseMode.Script,
            "style" or "iframe" or "noembed" or "noframes" or "xmp" => HtmlParseMode.Rawtext,
            "title" or "textarea" => HtmlParseMode.RCData,
            _ => HtmlParseMode.PCData,
        };

    private void Read(HtmlToken token)
    {
        switch (token.Type)
        {
            case HtmlTokenType.StartTag:
                Start((HtmlTagToken)token);
                break;
            case HtmlTokenType.EndTag:
                Separate(token.Name);
                Close(token.Name);
                break;
            case HtmlTokenType.Character when Current is { IsHidden: false, KeepsSpaces: true }:
                _text.Append(token.Data);
                break;
            case HtmlTokenType.Character when !Current.IsHidden:
                _text.AppendCollapsed(token.Data);
                break;
        }
    }

    private void Start(HtmlTagToken tag)
    {
        while (IsEndedBy(Current.Name, tag.Name))
        {
            Close(Current.Name);
        }

        var isHidden = Current.IsHidden || IsHidden(tag);
        if (!isHidden)
        {
            Separate(tag.Name);
        }

        if (tag.IsSelfClosing || Empty.Contains(tag.Name))
        {
            return;
        }

        _open.Push(new(tag.Name, isHidden, Current.KeepsSpaces || tag.Name is "pre" or "textarea" or "xmp"));
        _openCounts[tag.Name] = _openCounts.GetValueOrDefault(tag.Name) + 1;
        if (_open.Count > MaxOpenElements)
        {
            throw DocumentErrors.TooLarge($"nests its elements more than {MaxOpenElements:N0} deep");
        }
    }

    /// <summary>Closes the innermost element of that name, if one is open, and all that were left open in it.</summary>
    private void Close(string name)
    {
        var isOpen = _openCounts.GetValueOrDefault(name) > 0;
        while (isOpen)
        {
            var closed = _open.Pop().Name;
            _openCounts[closed]--;
            isOpen = closed != name;
        }
    }

    private void Separate(string name)
    {
        if (Current.IsHidden)
        {
            return;
        }

        if (name == "br")
        {
            _text.BreakLine();
        }
        else if (Blocks.Contains(name))
        {
            _text.EndParagraph();
        }
    }

    /// <summary>These elements need no end tag.</summary>
    private static bool IsEndedBy(string open, string next) =>
        open switch
        {
            "p" => Blocks.Contains(next),
            "li" or "option" or "tr" => next == open,
            "dd" or "dt" => next is "dd" or "dt",
            "td" or "th" => next is "td" or "th" or "tr",
            "rt" or "rp" => next is "rt" or "rp" or "rb",
            _ => false,
        };

    /// <summary>A hidden body is one that a script is to show.</summary>
    private static bool IsHidden(HtmlTagToken tag) =>
        Unseen.Contains(tag.Name)
        || (
            tag.Name is not ("html" or "body" or "head")
            && tag.Attributes.Exists(own =>
                own.Name == "hidden" || (own.Name == "style" && Hiding().IsMatch(own.Value))
            )
        );

    private static FrozenSet<string> Names(string names) => names.Split(' ').ToFrozenSet(StringComparer.Ordinal);

    [GeneratedRegex(@"(^|[;\s])display\s*:\s*none", RegexOptions.IgnoreCase)]
    private static partial Regex Hiding();

    /// <summary>The flags are those of its own, or of any element around it.</summary>
    private readonly record struct OpenElement(string Name, bool IsHidden, bool KeepsSpaces);
}

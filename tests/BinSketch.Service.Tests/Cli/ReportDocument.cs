using System.Security.Cryptography;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace BinSketch.Service.Tests.Cli;

/// <summary>Reads a report as a browser would.</summary>
internal static class ReportDocument
{
    /// <summary>Text that would act if it were not escaped.</summary>
    public const string Hostile =
        "</mark></div></title><script>alert(1)</script><img src=x onerror=\"a('b')\">&amp;<!--";

    private static readonly string[] Tags = (
        "html head meta title style body header main footer section article div span p a b bdi h1 h2 h3 h4 dl dt dd "
        + "ul li table thead tbody tr th td svg rect mark details summary"
    ).Split(' ');

    /// <summary>Fails unless the page is well formed, loads and runs nothing, and has a target for each link.</summary>
    public static IDocument Open(string path)
    {
        var markup = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(File.ReadAllBytes(path));
        var page = new HtmlParser(new HtmlParserOptions { IsStrictMode = true }).ParseDocument(markup);
        Assert.Empty(page.All.Select(element => element.LocalName).Except(Tags));
        Assert.Empty(page.QuerySelectorAll("[src], [style], [onerror]"));

        var ids = page.QuerySelectorAll("[id]").Select(element => element.Id).ToList();
        Assert.Distinct(ids);
        Assert.Empty(
            page.QuerySelectorAll("a").Select(link => link.GetAttribute("href")).Except(ids.Select(id => $"#{id}"))
        );

        var style = SHA256.HashData(Encoding.UTF8.GetBytes(page.QuerySelector("style")!.TextContent));
        Assert.StartsWith(
            $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(style)}';",
            page.QuerySelector("meta[http-equiv=Content-Security-Policy]")!.GetAttribute("content")
        );
        return page;
    }

    public static string[] TextsOf(this IParentNode node, string selector) =>
        [.. node.QuerySelectorAll(selector).Select(element => element.TextContent)];

    /// <summary>The cells of each table row, between bars.</summary>
    public static string[] RowsOf(this IParentNode node, string selector) =>
        [
            .. node.QuerySelectorAll(selector)
                .Select(row => string.Join('|', row.Children.Select(cell => cell.TextContent))),
        ];

    /// <summary>The user's text in a pane, with what is folded and without the report's own labels.</summary>
    public static string OwnText(this IElement pane)
    {
        var copy = (IElement)pane.Clone();
        copy.QuerySelectorAll("a, summary").ToList().ForEach(label => label.Remove());
        return copy.TextContent;
    }
}

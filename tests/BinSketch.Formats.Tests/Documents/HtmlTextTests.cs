using BinSketch.Formats.Documents;

namespace BinSketch.Formats.Tests.Documents;

public sealed class HtmlTextTests
{
    [Theory]
    [InlineData(
        "<title>T</title><style>p>b{}</style><p>Pla<b>gi</b>arism\n is&nbsp;old<p>Tw&ouml;",
        "Plagiarism is old\n\nTwö"
    )]
    [InlineData("a<script>if (1<2) x('</p><!--')</script><!-- c --> b", "a b")]
    [InlineData("<script src='x'/><title/><p>XHTML</p>", "XHTML")]
    [InlineData("one<br>two<br><br>three", "one\ntwo\n\nthree")]
    [InlineData("<table><tr><td>a<td hidden>b<td>c</table>d", "a\n\nc\n\nd")]
    [InlineData("a<div style='color:red; DISPLAY: none'><div>b</div>c</div>d<img hidden>e", "ade")]
    [InlineData("<p hidden>a<p>b<ul><li hidden>c<li>d</ul>", "b\n\nd")]
    [InlineData("<pre>a  b\r\nc</pre>d  e", "a  b\nc\n\nd e")]
    [InlineData("<body hidden><noscript>Enable it</noscript>hy&shy;phen", "hyphen")]
    public void Read_Page_GivesWhatABrowserShows(string html, string text) => Assert.Equal(text, Read(html));

    [Fact]
    public void Read_TagsLeftOpen_AreReadUpToTheLimit()
    {
        Assert.Equal("deep", Read(string.Concat(Enumerable.Repeat("<div><font>", 40_000)) + "deep"));
        Assert.Throws<BinSketchException>(() => Read(string.Concat(Enumerable.Repeat("<div>", 100_001))));
    }

    [Theory]
    [InlineData("<meta charset=windows-1251>", 1251)]
    [InlineData("<META http-equiv='Content-Type' content='text/html; charset=ISO-8859-1'>", 1252)]
    [InlineData("<?xml version='1.0' encoding='Shift_JIS'?><html>", 932)]
    [InlineData("<meta charset='gb2312'>", 54936)]
    [InlineData("<meta charset='euc-kr'>", 51949)]
    [InlineData("<meta charset='euc-jp'>", 51932)]
    [InlineData("<meta charset='utf-16'>", null)]
    [InlineData("<meta charset='unheard-of'>", null)]
    [InlineData("\uFEFF<meta charset='windows-1251'>", null)]
    [InlineData("<p>charset=koi8-r", null)]
    public void Declared_Charset_IsFound(string head, int? codePage) =>
        Assert.Equal(codePage, HtmlCharset.Declared(new MemoryStream(MadeDocuments.Bytes(head)))?.CodePage);

    private static string Read(string html) => HtmlText.Read(html, CancellationToken.None);
}

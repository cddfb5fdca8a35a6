namespace BinSketch.Service.Tests.Cli;

public sealed class PassageReportTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly Prose _prose = new(seed: 2);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Report_HostileTextsAndIds_StayTextWithThePassageMarked()
    {
        var copied = $"{_prose.Words(20)} {ReportDocument.Hostile} 😀 𠮷 {_prose.Words(20)}";
        var first = $"\n😀😀 {_prose.Words(200)} {copied} {_prose.Words(5)} ]]> שלום";
        var second = $"𝒜 {_prose.Words(3)} {copied} {_prose.Words(9)}";
        var input = Prose.JsonLines((ReportDocument.Hostile, first), ("b\"'😀", second));

        (await _folder.RunAsync("passages - --report report.html", input)).Success();

        var page = ReportDocument.Open(_folder["report.html"]);
        Assert.Equal(["b\"'😀", ReportDocument.Hostile], page.TextsOf(".documents tbody th"));
        Assert.Equal([second, first], page.QuerySelectorAll(".text").Select(pane => pane.OwnText()));
        Assert.Equal([copied, copied], page.TextsOf(".text mark.verbatim"));
        Assert.Single(page.QuerySelectorAll(".text details"));
        Assert.Empty(page.QuerySelectorAll("details mark"));
    }

    [Fact]
    public async Task Report_ControlCharacters_AreReplaced()
    {
        var text = $"{_prose.Words(20)} \0\u001b {_prose.Words(20)}";

        (
            await _folder.RunAsync("passages - --report report.html", Prose.JsonLines(("a", text), ("b", text)))
        ).Success();

        var shown = ReportDocument.Open(_folder["report.html"]).QuerySelector(".text")!.OwnText();
        Assert.Equal(text.Replace("\0\u001b", "\uFFFD\uFFFD"), shown);
    }

    [Fact]
    public async Task Report_ReorderedPassages_LinkToTheirCounterparts()
    {
        var (verbatim, original) = (_prose.Words(60), _prose.Words(60));
        var reworded = _prose.Reword(original);
        _folder.Save("essay.txt", $"{verbatim} {_prose.Words(200)} {reworded}");
        _folder.Save("source.txt", $"{original} {_prose.Words(200)} {verbatim}");

        (await _folder.RunAsync("passages essay.txt --against source.txt --report report.html")).Success();

        var page = ReportDocument.Open(_folder["report.html"]);
        var panes = page.QuerySelectorAll(".text");
        Assert.Equal(["1 =", "2 ≈"], panes[0].TextsOf("a"));
        Assert.Equal(["2 ≈", "1 ="], panes[1].TextsOf("a"));
        Assert.All(page.QuerySelectorAll(".text a"), label =>
        {
            var counterpart = page.QuerySelector(label.GetAttribute("href")!)!;
            Assert.NotSame(label.Parent, counterpart.Parent);
            Assert.Equal(label.NextSibling!.TextContent[..20], counterpart.NextSibling!.TextContent[..20]);
        });
        Assert.Equal(reworded, string.Concat(panes[0].TextsOf(".reworded, .changed")));
        Assert.Equal(reworded.Split(' ').Except(original.Split(' ')), panes[0].TextsOf(".changed"));
    }

    [Fact]
    public async Task Report_LongTexts_SayHowMuchIsLeftOut()
    {
        var copied = _prose.Words(30_000);
        var essay = $"{_prose.Words(30_000)} {copied}";
        _folder.Save("essay.txt", essay);
        _folder.Save("source.txt", copied);

        (await _folder.RunAsync("passages essay.txt --against source.txt --report report.html")).Success();

        var pane = ReportDocument.Open(_folder["report.html"]).QuerySelector(".text")!;
        var omitted = pane.TextsOf(".omitted");
        var shown = pane.OwnText().Length - omitted.Sum(label => label.Length);
        var counted = omitted.Sum(label => JsonSerializer.Deserialize<int>(string.Concat(label.Where(char.IsDigit))));
        Assert.Equal(essay.Length, shown + counted);
        Assert.InRange(shown, 1000, 60_000);
    }

    [Fact]
    public async Task Report_ManyPairs_SaysWhatItLeftOut()
    {
        var texts = Enumerable.Range(0, 520).Select(_ => _prose.Words(40)).ToList();
        var input = Prose.JsonLines(texts.Concat(texts).Select((text, index) => ($"d{index}", text)));

        (await _folder.RunAsync("passages - --report report.html", input)).Success();

        var page = ReportDocument.Open(_folder["report.html"]);
        Assert.Equal((1000, 500), (page.TextsOf(".documents tbody tr").Length, page.TextsOf("article").Length));
        Assert.Matches("1,000 documents.* of 1,040.*500 of the 520 pairs", string.Concat(page.TextsOf("#left-out li")));
    }
}

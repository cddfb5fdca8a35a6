using AngleSharp.Dom;

namespace BinSketch.Service.Tests.Cli;

/// <summary>The reports of 'dedup' and 'link'.</summary>
public sealed class GroupReportTests : IDisposable
{
    private readonly Folder _folder = Lists.InFolder();
    private readonly Prose _prose = new(seed: 3);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Dedup_Texts_MarksWhatEachLacks()
    {
        var shared = $"{_prose.Words(100)} {ReportDocument.Hostile} 😀";
        string[] texts = [$"{shared} 𝒜lpha", $"{shared} omega"];
        var input = Prose.JsonLines(("other", _prose.Words(50)), (ReportDocument.Hostile, texts[0]), ("b", texts[1]));

        var page = await ReportAsync("dedup - -t 0.8", input);

        Assert.Equal([ReportDocument.Hostile, "b"], page.TextsOf("#dropped .id"));
        Assert.Equal(texts, page.QuerySelectorAll(".text").Select(pane => pane.OwnText()));
        Assert.Equal(["𝒜lpha", "omega"], page.TextsOf(".text mark"));
        Assert.Contains("Threshold|0.8", page.RowsOf(".settings div"));
    }

    [Fact]
    public async Task Dedup_Baskets_MarksWholeItems()
    {
        const string Input = """
            {"id":"a","tokens":["tea","brown sugar","milk","jam"]}
            {"id":"b","tokens":["milk","tea","white sugar","jam"]}
            """;

        var page = await ReportAsync("dedup - -t 0.5", Input);

        Assert.Equal(["brown sugar", "white sugar"], page.TextsOf(".group mark"));
        Assert.Equal(["score 0.6"], page.TextsOf(".score"));
    }

    [Fact]
    public async Task Dedup_ByAKey_ShowsTheRowsWithTheirOtherCells()
    {
        _folder.Save("keys.csv", "mail,<b>note</b>\nx@y.z,first\nother@y.z,none\nX@y.z,<i>second</i>\n");

        var page = await ReportAsync("dedup keys.csv --by mail");

        Assert.Equal(["Record|mail|<b>note</b>"], page.RowsOf(".group thead tr"));
        Assert.Equal(["x@y.z", "first", "X@y.z", "<i>second</i>"], page.TextsOf(".group td"));
        Assert.Equal(["record 1", "record 3"], page.TextsOf(".place"));
    }

    [Fact]
    public async Task Dedup_List_ShowsSureAndLikelyMatchesWithTheirReasons()
    {
        var page = await ReportAsync("dedup people.csv --groups groups.csv");

        Assert.Equal(["a", "c"], page.TextsOf("#dropped .id"));
        Assert.Equal(["a", "f"], page.TextsOf("#likely .id"));
        Assert.Equal(_folder.Column("groups.csv", "reason"), page.TextsOf("#dropped .reason"));
        Assert.Contains("different: balance", Assert.Single(page.TextsOf("#likely .reason")));
        Assert.Contains("Ln", page.TextsOf(".group mark"));
        Assert.DoesNotContain(page.TextsOf(".group mark"), mark => mark.Contains("Mira", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Dedup_Against_GivesTheTotalsOfEachSourceAndReference()
    {
        string[] texts = [_prose.Words(20), _prose.Words(20), _prose.Words(20)];
        _folder.Save("a.jsonl", Prose.JsonLines(("a1", texts[0]), ("a2", texts[1]), ("a3", "")));
        _folder.Save("b.jsonl", "not JSON\n" + Prose.JsonLines(("b2", texts[0]), ("b3", texts[2])));
        _folder.Save("exam.jsonl", Prose.JsonLines(("e1", _prose.Words(20)), ("e2", texts[0])));
        _folder.Save("quiz.jsonl", Prose.JsonLines(("q1", texts[2])));

        var page = await ReportAsync(
            "dedup a.jsonl b.jsonl -t 0.9 --against exam.jsonl --against quiz.jsonl --format jsonl --on-error skip"
        );

        Assert.Equal(
            ["a.jsonl|3|2|1|1|0", "b.jsonl|3|1|2|0|1", "exam.jsonl|2|2", "quiz.jsonl|1|1"],
            page.RowsOf(".totals tbody tr").Select(Path.GetFileName)
        );
        Assert.Equal(["e2", "a1", "b2", "q1", "b3"], page.TextsOf(".id").Distinct());
        Assert.Empty(page.TextsOf(".group mark"));
        Assert.Contains("b.jsonl, line 1", Assert.Single(page.TextsOf("#not-compared li")));
    }

    [Fact]
    public async Task Dedup_Ngram_MarksTheQuotationDeepInALongPage()
    {
        var (excerpt, brief) = (_prose.Words(15), _prose.Words(4));
        _folder.Save("exam.jsonl", Prose.JsonLines(("long", $"{_prose.Words(9)} {excerpt}"), ("brief", $"{brief}?")));
        var input = Prose.JsonLines(
            ("a", $"{_prose.Words(30_000)} {excerpt}, {_prose.Words(5)}"),
            ("b", $"{_prose.Words(5)} {brief} {_prose.Words(5)}")
        );

        var page = await ReportAsync("dedup - --against exam.jsonl --ngram 13", input);

        Assert.Equal(new[] { brief, brief, excerpt, excerpt }.Order(), page.TextsOf(".text mark").Order());
    }

    [Fact]
    public async Task Dedup_Paragraphs_StrikesOutWhatIsCut()
    {
        var footer = _prose.Words(12);
        var shortened = $"Title\n\n{_prose.Words(20)}\n\n{footer}\n\nEnd 😀";
        var input = Prose.JsonLines(("a", $"{_prose.Words(20)}\n\n{footer}"), ("b", shortened), ("c", footer));

        var page = await ReportAsync("dedup - --paragraphs", input);

        Assert.Equal(["a", "c"], page.TextsOf("#dropped .id"));
        Assert.Equal(shortened, Assert.Single(page.QuerySelectorAll("#shortened .text")).OwnText());
        Assert.Equal([footer], page.TextsOf("#shortened .text mark.cut"));
    }

    [Fact]
    public async Task Dedup_ManyGroups_ShowsTheWeakestAndSaysSo()
    {
        var texts = Enumerable.Range(0, 510).Select(_ => _prose.Words(10)).ToList();
        string[] all = [.. texts, .. texts, .. Enumerable.Repeat(texts[^1] + " more", 12)];

        var page = await ReportAsync(
            "dedup - -t 0.9",
            Prose.JsonLines(all.Select((text, index) => ($"d{index}", text)))
        );

        Assert.Equal(500, page.TextsOf(".group").Length);
        Assert.Equal("d509", page.TextsOf(".id")[0]);
        Assert.Contains("3 more of this group", page.TextsOf(".group")[0]);
        Assert.Contains("500 of 510", Assert.Single(page.TextsOf("#left-out li")));
    }

    [Fact]
    public async Task Dedup_ReportInTheNewOutputFolder_IsWritten()
    {
        (await _folder.RunAsync("dedup people.csv --output-dir clean --report clean/report.html")).Success();

        Assert.Equal(["kept", "dropped"], ReportDocument.Open(_folder["clean/report.html"]).TextsOf("#dropped .role"));
    }

    [Fact]
    public async Task Link_ListsWithOtherColumns_ShowsPairedCellsAboveEachOther()
    {
        var page = await ReportAsync("link people.csv accounts.csv --links links.csv");

        var link = page.QuerySelectorAll(".group").Single(group => group.TextsOf(".id") is ["b", "z"]);
        var name = Array.IndexOf(link.TextsOf("thead th"), "name / Surname + Given name");
        Assert.Equal(["Owen Kestle", "Kestle Owen"], link.TextsOf($"tr:not(.reason) td:nth-child({name + 1})"));
        Assert.Contains("Rd", link.TextsOf("mark"));
        Assert.DoesNotContain("00419", link.TextsOf("mark"));
        Assert.Equal(_folder.Column("links.csv", "reason").Order(), page.TextsOf(".reason").Order());
        Assert.Equal(["people.csv|6|2", "accounts.csv|3|2"], page.RowsOf(".totals tbody tr").Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("dedup list.html --format csv --report list.html", "the same file as the input")]
    [InlineData("link people.csv list.html --format csv --report list.html", "the same file as the input")]
    [InlineData("dedup people.csv -o out.html --report out.html", "the same file as --output")]
    [InlineData("dedup people.csv --report report.pdf", "ends in .html")]
    public async Task Report_BadPath_IsRefused(string commandLine, string message)
    {
        _folder.Save("list.html", Lists.People);

        (await _folder.RunAsync(commandLine)).Fails(2, message);

        Assert.Equal(Lists.People, _folder.Read("list.html"));
    }

    private async Task<IDocument> ReportAsync(string commandLine, string? input = null)
    {
        (await _folder.RunAsync($"{commandLine} --report report.html", input)).Success();
        return ReportDocument.Open(_folder["report.html"]);
    }
}

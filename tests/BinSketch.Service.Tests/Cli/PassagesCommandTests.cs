using System.Globalization;
using System.Text;

namespace BinSketch.Service.Tests.Cli;

public sealed class PassagesCommandTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly Prose _prose = new(seed: 1);

    /// <summary>The essay is 83 words of one source, 2 of its own, and 15 of another, four times over.</summary>
    public PassagesCommandTests()
    {
        var (first, second) = (_prose.Words(332), _prose.Words(60));
        _folder.Save("essays/copy.txt", $"{first} {_prose.Words(8)} {second}");
        _folder.Save("essays/own.txt", _prose.Words(100));
        _folder.Save("web/one.txt", $"{_prose.Words(332)} {first}");
        _folder.Save("web/two.txt", $"{second} {_prose.Words(180)}");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Passages_EssayOfTwoSources_PrintsBothShares()
    {
        var run = await _folder.RunAsync("passages essays --against web --shares shares.csv");

        Assert.Equal(
            [
                ["copy.txt", "98%", "one.txt 83%, two.txt 15%"],
            ],
            run.Rows
        );
        Assert.Contains("1 of 2 documents shares text with a reference: 2 passages in 2 pairs.", run.Error);
        Assert.Equal(
            "id,words,share,otherId,shareInOther,passages\r\n"
                + "copy.txt,400,0.98,one.txt,0.83,1\r\ncopy.txt,400,0.98,two.txt,0.15,1\r\nown.txt,100,0,,,\r\n",
            _folder.Read("shares.csv")
        );
    }

    [Fact]
    public async Task Passages_AmongTheSources_WritesEachOnceForTheLaterDocument()
    {
        var run = await _folder.RunAsync("passages web essays -o out.csv --json");

        var summary = JsonElement.Parse(run.Success().Out);
        Assert.Equal((4, 3, 2), (summary.Number("documents"), summary.Number("sharing"), summary.Number("passages")));
        Assert.Equal(
            [("copy.txt", 0.98), ("one.txt", 0.5), ("two.txt", 0.25), ("own.txt", 0)],
            summary
                .GetProperty("shares")
                .EnumerateArray()
                .Select(document => (document.GetProperty("id").GetString(), document.GetProperty("share").GetDouble()))
        );
        Assert.Equal(
            "id,start,end,otherId,otherStart,otherEnd,score\r\n"
                + "copy.txt,0,2655,one.txt,2656,5311,1\r\ncopy.txt,2720,3199,two.txt,0,479,1\r\n",
            _folder.Read("out.csv")
        );
    }

    [Fact]
    public async Task Passages_CharactersBeyondTheBmp_CountOnceInOffsets()
    {
        var copied = $"{_prose.Words(20)} 𠮷𠮷 {_prose.Words(20)}";
        string[] texts = [$"😀😀😀 {_prose.Words(9)} {copied} {_prose.Words(9)}", $"𝒜 {_prose.Words(5)} {copied}"];
        var input = Prose.JsonLines(("a", texts[0]), ("=b", texts[1]));

        (await _folder.RunAsync("passages - -o out.csv", input)).Success();

        Assert.Equal("'=b", _folder.Joined("out.csv", "id"));
        Assert.Equal(copied, Slice(texts[1], "start", "end"));
        Assert.Equal(copied, Slice(texts[0], "otherStart", "otherEnd"));

        string Slice(string text, string start, string end) =>
            Encoding.UTF32.GetString(Encoding.UTF32.GetBytes(text)[(4 * Offset(start))..(4 * Offset(end))]);

        int Offset(string column) => int.Parse(_folder.Joined("out.csv", column), CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task Passages_JsonOutputInLittleMemory_IsTheSame()
    {
        var shared = _prose.Words(40);
        var documents = Enumerable.Range(0, 30).Select(index => ($"d{index}", $"{_prose.Words(2000)} {shared}"));
        _folder.Save("all.jsonl", Prose.JsonLines(documents));

        (await _folder.RunAsync("passages all.jsonl -o roomy.json")).Success();
        (await _folder.RunAsync("passages all.jsonl -o tight.json --memory 1M")).Success();

        Assert.Equal(
            30 * 29 / 2,
            JsonElement.Parse(_folder.Read("tight.json")).GetProperty("passages").GetArrayLength()
        );
        Assert.Equal(_folder.Read("roomy.json"), _folder.Read("tight.json"));
    }

    [Theory]
    [InlineData("passages class --ignore class/task.txt")]
    [InlineData("passages class/0.txt class/1.txt class/2.txt class/3.txt class/task.txt --ignore class/task.txt")]
    [InlineData("passages class --include ?.txt --ignore task.jsonl")]
    public async Task Passages_AssignmentInEveryEssay_IsProposedAndThenIgnored(string commandLine)
    {
        var task = _prose.Words(40);
        _folder.Save("class/task.txt", task.Replace(' ', '\n'));
        _folder.Save("task.jsonl", Prose.JsonLines(("task", task)));
        for (var index = 0; index < 4; index++)
        {
            _folder.Save($"class/{index}.txt", $"{task} {_prose.Words(100)}");
        }

        var plain = await _folder.RunAsync("passages class");
        var ignoring = await _folder.RunAsync(commandLine);

        Assert.Equal(5, plain.Rows.Length);
        Assert.Matches($"Most documents have the text '{task[..40]}.*--ignore", plain.Error);
        Assert.Empty(ignoring.Rows);
        Assert.Contains("0 of 4 documents", ignoring.Error);
        Assert.DoesNotContain("Most documents", ignoring.Error);
    }

    [Fact]
    public async Task Passages_IgnoredRecordsOfAnotherLayout_AreReadByTheirOwn()
    {
        var task = _prose.Words(40);
        _folder.Save("task.jsonl", Prose.JsonLines(("task", task)));
        _folder.Save("form.csv", $"id,answer\na,{task} {_prose.Words(30)}\nb,{task} {_prose.Words(30)}\n");

        var run = await _folder.RunAsync("passages form.csv --text-column answer --ignore task.jsonl");

        Assert.Empty(run.Rows);
        Assert.Contains("0 of 2 documents", run.Error);
    }

    [Fact]
    public async Task Passages_TextInHundredsOfDocuments_SaysWhatIsLeftOut()
    {
        var shared = _prose.Words(40);
        var input = Prose.JsonLines(
            Enumerable.Range(0, 230).Select(index => ($"d{index}", $"{shared} {_prose.Words(40)}"))
        );

        var run = await _folder.RunAsync("passages - --shares shares.csv", input);

        Assert.Equal(200, run.Rows.Length);
        Assert.Contains("These are the first 200 of 230 documents; --shares saves all.", run.Error);
        Assert.Matches("not every pair is listed.*--ignore", run.Error);
        Assert.Equal(230, _folder.Column("shares.csv", "id").Distinct().Count());
    }

    [Theory]
    [InlineData("passages all/copy.txt --against all", "references")]
    [InlineData("passages all --against all/one.txt", "sources")]
    [InlineData("passages all/copy.txt all/one.txt --against all/one.txt", "sources")]
    public async Task Passages_FileOnBothSides_IsNoCopyOfItself(string commandLine, string side)
    {
        _folder.Save("all/copy.txt", _folder.Read("essays/copy.txt"));
        _folder.Save("all/one.txt", _folder.Read("web/one.txt"));

        var run = await _folder.RunAsync(commandLine);

        Assert.Equal(
            [
                ["copy.txt", "83%", "one.txt 83%"],
            ],
            run.Rows
        );
        Assert.Contains($"Left out of the {side}", run.Error);
    }

    [Fact]
    public async Task Passages_SameIds_AreToldApart()
    {
        var text = _prose.Words(50);
        _folder.Save("a.jsonl", Prose.JsonLines(("x", text), ("x", text)));
        _folder.Save("b.jsonl", Prose.JsonLines(("x", text)));

        var run = await _folder.RunAsync("passages a.jsonl b.jsonl");

        Assert.Equal(["a.jsonl:x", "a.jsonl:x#2", "b.jsonl:x"], run.Ids);
    }

    [Fact]
    public async Task Passages_UnreadableAndEmptyFiles_AreEachNamed()
    {
        var broken = Enumerable.Range(10, 12).Select(number => $"broken{number}.pdf").ToList();
        broken.ForEach(name => _folder.Save($"essays/{name}", "%PDF-1.7\n\0\0\0"));
        _folder.Save("essays/blank.txt", " ... \n");

        var printed = await _folder.RunAsync("passages essays --against web --report report.html");
        var summary = JsonElement.Parse((await _folder.RunAsync("passages essays --against web --json")).Success().Out);
        var strict = await _folder.RunAsync("passages essays --against web --on-error fail");

        Assert.Equal(["copy.txt"], printed.Ids);
        Assert.Contains("Not compared: 12 unreadable, 1 without words.", printed.Error);
        Assert.Equal((12, 1), (summary.Number("bad"), summary.Number("empty")));
        var listed = ReportDocument.Open(_folder["report.html"]).TextsOf("#not-compared li");
        Assert.All(broken.Append("blank.txt"), name =>
        {
            Assert.Contains(name, printed.Error);
            Assert.Contains(name, $"{summary.GetProperty("errors")}{summary.GetProperty("emptyIds")}");
            Assert.Single(listed, line => line.Contains(name, StringComparison.Ordinal));
        });
        strict.Fails(1, "broken10.pdf");
    }

    [Fact]
    public async Task Passages_OutputInASourceFolder_IsNoted()
    {
        var run = await _folder.RunAsync("passages essays --report essays/report.html");

        Assert.Contains("a later run would read it", run.Success().Error);
    }

    [Theory]
    [InlineData("passages essays --against essays", 2, "both a source and a reference")]
    [InlineData("passages essays --against essays --against web", 2, "both a source and a reference")]
    [InlineData("passages essays --ignore essays", 2, "nothing is left to compare")]
    [InlineData("passages essays --ignore missing.txt", 1, "There is no file or folder")]
    [InlineData("passages essays --ignore scan.pdf -o out.csv", 1, "scan.pdf")]
    [InlineData("passages scan.pdf --against web -o out.csv", 1, "Nothing was compared")]
    [InlineData("passages essays --against scan.pdf -o out.csv", 1, "Nothing was compared")]
    [InlineData("passages scan.pdf page.html -o out.csv", 1, "Nothing was compared")]
    [InlineData("passages sets.jsonl -o out.csv", 1, "only texts have passages")]
    [InlineData("passages essays --against sets.jsonl", 1, "--against-text-column")]
    [InlineData("passages essays -o out.txt", 2, "ends in .csv or .json")]
    [InlineData("passages essays --report out.csv", 2, "ends in .html")]
    [InlineData("passages essays -o out.csv --shares out.csv", 2, "the same file as --output")]
    [InlineData("passages essays --ignore page.html --report page.html", 2, "the same file as the input")]
    [InlineData("passages essays --shingle 3", 2, "--shingle")]
    public async Task Passages_BadCommand_IsRefusedAndWritesNothing(string commandLine, int code, string message)
    {
        _folder.Save("sets.jsonl", """{"id":"a","tokens":["x","y"]}""");
        _folder.Save("scan.pdf", "%PDF-1.7\n\0\0\0");
        _folder.Save("page.html", "<p>Text</p>");
        var before = _folder.Names;

        (await _folder.RunAsync(commandLine)).Fails(code, message);

        Assert.Equal(before, _folder.Names);
    }
}

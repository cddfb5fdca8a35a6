using System.IO.Compression;
using System.Text.RegularExpressions;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace BinSketch.Service.Tests.Cli;

/// <summary>'dedup --paragraphs'.</summary>
public sealed class ParagraphTests : IDisposable
{
    private const string Footer = "Subscribe to our café's newsletter for more recipes.";

    private static readonly string[] Separators = ["\n\n", "\r\n\r\n", "\n \n\n", "\n", "\r\n"];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("jsonl", false, "1G")]
    [InlineData("jsonl", true, "4K")]
    [InlineData("csv", false, "4K")]
    [InlineData("parquet", true, "1G")]
    [InlineData("folder", true, "1G")]
    public async Task Dedup_RandomTexts_LeavesWhatBruteForceLeaves(string format, bool isSimilar, string memory)
    {
        var random = new Random(format.Length);
        List<string> known = ["Yes.", "}", "1 2 3 4 5 6 7 8"];
        var texts = Enumerable
            .Range(0, 300)
            .Select(_ =>
                (
                    Paragraphs: Enumerable.Range(0, random.Next(1, 5)).Select(_ => Draw()).ToList(),
                    Separator: Separators[random.Next(Separators.Length)]
                )
            )
            .ToList();
        Save(format, [.. texts.Select(text => string.Join(text.Separator, text.Paragraphs))]);

        var summary = await SummaryAsync(
            $"in.{format} --paragraphs --memory {memory} --output-dir out{(isSimilar ? " -t 0.8" : "")}"
                + (format == "folder" ? " --texts" : " --text-column text")
        );

        List<string> keepers = [];
        HashSet<string> wholes = [];
        List<(int, string)> expected = [];
        var cut = 0;
        foreach (var (id, (paragraphs, separator)) in texts.Index())
        {
            var rest = paragraphs.FindAll(Stays);
            var isCopy = !wholes.Add(string.Join(separator, paragraphs)) && rest.Count < paragraphs.Count;
            cut += paragraphs.Count - rest.Count;
            if (rest.Count > 0 && !isCopy)
            {
                expected.Add((id, string.Join(separator, rest)));
            }
        }

        Assert.InRange(expected.Count, 200, 295);
        Assert.Equal(cut, summary.Number("cutParagraphs"));
        Assert.Equal(expected, Load(format));

        string Draw()
        {
            var old = known[random.Next(5) == 0 ? random.Next(3) : random.Next(known.Count)];
            var words = Enumerable.Range(0, random.Next(4, 20)).Select(_ => $"W{random.Next(500)}");
            known.Add(
                random.Next(4) switch
                {
                    0 => old,
                    1 when old.StartsWith('W') => $"W{random.Next(500)} {old}",
                    _ => string.Join(' ', words),
                }
            );
            return known[^1];
        }

        bool Stays(string paragraph)
        {
            if (paragraph.Count('W') < 6)
            {
                return true;
            }

            var isNew = !keepers.Exists(keeper => isSimilar ? AreSimilar(keeper, paragraph) : keeper == paragraph);
            keepers.AddRange(isNew ? [paragraph] : []);
            return isNew;
        }

        static bool AreSimilar(string a, string b) =>
            5 * a.Split(' ').Intersect(b.Split(' ')).Count() >= 4 * a.Split(' ').Union(b.Split(' ')).Count();
    }

    /// <summary>An F stands for the footer.</summary>
    [Theory]
    [InlineData("F", "\nA\r\n\r\nF\n\n\nB\n \nF\n", "\nA\r\n\r\nB\n")]
    [InlineData("F", "F\n\n  A  \n\nF", "  A  ")]
    [InlineData("F", "A\rF\rB", "A\rB")]
    [InlineData("F", " F \n\nF\n", null)]
    [InlineData("F", "A\n\nB\nF", "A\n\nB\nF")]
    [InlineData("A", "F\nB\nF", "F\nB")]
    [InlineData("A\n\nF", "A\n\nF", null)]
    [InlineData("A\n\nF", "A\n\n\nF", "A")]
    [InlineData("Yes.", "Yes.", "Yes.")]
    [InlineData("One two three four five six", "A\n\nOne two three\nfour  five six", "A")]
    [InlineData(
        "One two three four five six",
        "A\n\nOne two three four five - six",
        "A\n\nOne two three four five - six"
    )]
    [InlineData(
        "One two three four five six\nand so",
        "One two three four five six\nbut no",
        "One two three four five six\nbut no"
    )]
    [InlineData(
        "It rose.\nThe bank bought bills outright, among them\n40 million in one band and\nmore in another.",
        "It fell.\nThe bank bought bills outright, among them\n90 million in two bands and\nnone in the rest.",
        "It fell.\nThe bank bought bills outright, among them\n90 million in two bands and\nnone in the rest."
    )]
    [InlineData(
        "It rose.\nAll rights are reserved by the owner of\nthis page.",
        "It fell.\nAll rights are reserved by the owner of\nthis page.",
        "It fell."
    )]
    [InlineData(
        "版权所有未经许可不得转载本文。\n常见问题解答",
        "常见问题解答\n版权所有未经许可不得转载本文。",
        "常见问题解答"
    )]
    public async Task Dedup_SecondText_KeepsItsOwnSeparatorsAndWhatIsInDoubt(string first, string second, string? rest)
    {
        Save("jsonl", [WithFooter(first), WithFooter(second)]);

        await SummaryAsync("in.jsonl --paragraphs --output-dir out");

        string[] expected = rest is null ? [first] : [first, rest];
        Assert.Equal(expected.Select(WithFooter), Load("jsonl").Select(record => record.Text));

        static string WithFooter(string text) => text.Replace("F", Footer, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Dedup_JsonLines_ChangesNoOtherByte()
    {
        var first = $$"""{ "text":"{{Footer}}" }""" + "\r\n";
        _folder.Save("in.jsonl", first + $$"""{"n": 1.50, "text" : "Own\n{{Footer}}", "m": "\u00e9\/"}""");

        await SummaryAsync("in.jsonl --paragraphs -o out.jsonl");

        Assert.Equal(first + """{"n": 1.50, "text" : "Own", "m": "\u00e9\/"}""", _folder.Read("out.jsonl"));
    }

    [Fact]
    public async Task Dedup_Folder_KeepsEncodingsAndLeavesPagesWhole()
    {
        var page = $"<!doctype html><p>Own</p><p>{Footer}</p>";
        _folder.Save("in/a.txt", Footer);
        _folder.Save(
            "in/b.txt",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes($"Né\r\n\r\n{Footer}\r\n")]
        );
        _folder.Save("in/c.html", page);
        using (var packed = new GZipStream(File.Create(_folder["in/d.txt.gz"]), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes($"{Footer}\nOwn"));
        }

        var run = await RunAsync("in --texts --paragraphs --output-dir out");

        Assert.Contains("1 were kept whole: c.html", run.Success().Error, StringComparison.Ordinal);
        Assert.Equal(page, _folder.Read("out/c.html"));
        Assert.Equal(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("Né\r\n")],
            File.ReadAllBytes(_folder["out/b.txt"])
        );
        using var unpacked = new StreamReader(
            new GZipStream(File.OpenRead(_folder["out/d.txt.gz"]), CompressionMode.Decompress)
        );
        Assert.Equal("Own", await unpacked.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData("", "AB|CB")]
    [InlineData("-t 0.9", "AB|CB")]
    [InlineData("--self", "AB|C")]
    [InlineData("--self -t 0.9", "AB|C")]
    public async Task Dedup_Against_CutsTheParagraphsOfTheReferences(string options, string rests)
    {
        const string Banner = "Both of the pages have this banner.";
        Save("jsonl", [$"A\n{Banner}\n{Footer}", $"C\n{Banner}", Footer]);
        _folder.Save("known.jsonl", $$"""{"text": "{{Footer}}"}""");

        await SummaryAsync(
            $"in.jsonl --paragraphs --against known.jsonl --output-dir out --assignments rows.csv {options}"
        );

        var left = string.Join('|', Load("jsonl").Select(record => record.Text));
        Assert.Equal(rests.Replace("B", $"\n{Banner}", StringComparison.Ordinal), left);
        Assert.Equal(["1", "2", "4"], _folder.Column("rows.csv", "group"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-t 0.9")]
    public async Task Dedup_Within_KeepsACopyInEachBlock(string options)
    {
        _folder.Save("in.csv", $"id,site,text\n1,a,{Footer}\n2,b,{Footer}\n3,a,{Footer}\n");

        await SummaryAsync($"in.csv --paragraphs --within site -o out.csv {options}");

        Assert.Equal(["1", "2"], _folder.Column("out.csv", "id"));
    }

    [Theory]
    [InlineData("in.csv --keep last -o out.csv", 2, "cannot be used with --keep")]
    [InlineData("in.csv --ignore-common 0.5 -o out.csv", 2, "cannot be used with --ignore-common")]
    [InlineData("in.csv --shingle 3 -o out.csv", 2, "--threshold")]
    [InlineData("in.csv -o out.xlsx", 1, "only in a source's own format")]
    [InlineData("in.csv --text-column id --text-column text -o out.csv", 1, "several columns")]
    [InlineData("chat.jsonl -o out.jsonl", 1, "not one plain string")]
    [InlineData("sets.jsonl", 1, "has no paragraphs")]
    public async Task Dedup_WhatCannotBeCut_IsRefused(string line, int code, string message)
    {
        Save("csv", [Footer, Footer]);
        _folder.Save("chat.jsonl", $$"""{"messages": [{"role": "user", "content": "{{Footer}}"}]}""");
        _folder.Save("sets.jsonl", """{"tokens": ["a", "b"]}""");

        (await RunAsync($"{line} --paragraphs")).Fails(code, message);

        Assert.Equal(["chat.jsonl", "in.csv", "sets.jsonl"], _folder.Names);
    }

    /// <summary>Each text's id is its index.</summary>
    private void Save(string format, string[] texts)
    {
        switch (format)
        {
            case "jsonl":
                _folder.Save(
                    "in.jsonl",
                    string.Concat(texts.Select((text, id) => JsonSerializer.Serialize(new { id, text }) + "\n"))
                );
                break;
            case "csv":
                _folder.Save("in.csv", "id,text\n" + string.Concat(texts.Select((text, id) => $"{id},\"{text}\"\n")));
                break;
            case "parquet":
                SaveParquet(texts);
                break;
            default:
                foreach (var (id, text) in texts.Index())
                {
                    _folder.Save($"in.folder/{id:000}.txt", text);
                }

                break;
        }
    }

    private void SaveParquet(string[] texts)
    {
        using var file = new ParquetFileWriter(
            _folder["in.parquet"],
            [new Column<int>("id"), new Column<string>("text")]
        );
        using var group = file.AppendRowGroup();
        using (var ids = group.NextColumn().LogicalWriter<int>())
        {
            ids.WriteBatch([.. Enumerable.Range(0, texts.Length)]);
        }

        using var column = group.NextColumn().LogicalWriter<string>();
        column.WriteBatch(texts);
    }

    private IEnumerable<(int Id, string Text)> Load(string format) =>
        format switch
        {
            "jsonl" => File.ReadLines(_folder["out/in.jsonl"])
                .Select(line => JsonElement.Parse(line))
                .Select(record => ((int)record.Number("id"), record.Text("text"))),
            "csv" => Regex
                .Matches(_folder.Read("out/in.csv"), "^([0-9]+),(?:\"([^\"]*)\"|(.*))$", RegexOptions.Multiline)
                .Select(row => (int.Parse(row.Groups[1].Value, null), row.Groups[2].Value + row.Groups[3].Value)),
            "parquet" => LoadParquet(),
            _ => Directory
                .GetFiles(_folder["out"], "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => (int.Parse(Path.GetFileNameWithoutExtension(path), null), File.ReadAllText(path))),
        };

    private IEnumerable<(int Id, string Text)> LoadParquet()
    {
        using var file = new ParquetFileReader(_folder["out/in.parquet"]);
        using var group = file.RowGroup(0);
        using var ids = group.Column(0).LogicalReader<int>();
        using var texts = group.Column(1).LogicalReader<string>();
        var rows = (int)group.MetaData.NumRows;
        return ids.ReadAll(rows).Zip(texts.ReadAll(rows));
    }

    private Task<Run> RunAsync(string line) =>
        Run.OfAsync(["dedup", .. _folder.Resolve(line.Split(' ', StringSplitOptions.RemoveEmptyEntries))]);

    private async Task<JsonElement> SummaryAsync(string line) =>
        JsonElement.Parse((await RunAsync($"{line} --json")).Success().Out);
}

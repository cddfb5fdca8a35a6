using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using BinSketch.Service.Tests.Harness;
using static BinSketch.Formats.Tests.Documents.MadeDocuments;

namespace BinSketch.Service.Tests.Cli;

/// <summary>The tool on documents, zips of texts and hand-ins.</summary>
public sealed class DocumentTests(TestService service) : IClassFixture<TestService>, IDisposable
{
    private const string Essay = "Rivers carve their valleys slowly, and carry the hills grain by grain to the sea.";
    private const string Other = "Bees tell each other where flowers stand by dancing on the comb in the dark hive.";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Dedup_OneTextInEveryFormat_CopiesOnlyTheFirstAndTheOther(bool zipped)
    {
        var source = Save(
            zipped,
            ("a/essay.docx", DocxOf(Essay)),
            ("a/~$essay.docx", [0, 0, 0, 1]),
            ("__MACOSX/a/essay.docx", [0, 0, 0, 1]),
            ("b.odt", Odt($"<t:p>{Essay}</t:p>")),
            ("c.pdf.gz", Gzip(PdfOf(Essay))),
            ("d-is-a-pdf.docx", PdfOf(Essay)),
            ("e", Bytes($"<!DOCTYPE html><style>p {{ color: red }}</style><p>{Essay}")),
            ("f.txt", Bytes(Essay)),
            ("g.pdf", PdfOf(Other))
        );

        (await RunAsync("dedup", source, "-t", "1", "--output-dir", "out")).Success();

        Assert.Equal(["a/essay.docx", "g.pdf"], Written());
        Assert.Equal(
            PdfOf(Other),
            await File.ReadAllBytesAsync(_folder["out/g.pdf"], TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task Dedup_OutputFolderByABareName_IsWritten()
    {
        _folder.Save("texts/a.txt", "one two three");
        var tool = Path.Combine(AppContext.BaseDirectory, "BinSketch.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [tool, "dedup", "texts", "-t", "1", "--output-dir", "kept"])
        {
            WorkingDirectory = _folder[""],
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        using var process = Process.Start(start)!;
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal("one two three", _folder.Read("kept/a.txt"));
    }

    [Fact]
    public async Task Dedup_PagesWithOneStyleSheet_MatchOnlyWithTheirMarkup()
    {
        var style = string.Concat(Enumerable.Range(0, 300).Select(rule => $".rule{rule} {{}} "));
        Save(false, ("a.html", Page(Essay)), ("b.html", Page(Other)));

        Assert.Equal("2", (await RunAsync("dedup", "in", "-t", "0.8")).Rows.Single()[3]);
        Assert.Equal("1", (await RunAsync("dedup", "in", "-t", "0.8", "--keep-markup")).Rows.Single()[3]);

        byte[] Page(string text) => Bytes($"<style>{style}</style><p>{text}");
    }

    [Fact]
    public async Task Dedup_PageInItsDeclaredCharset_EqualsItsText()
    {
        const string Text = "Реки медленно несут холмы к морю";
        var page = CodePagesEncodingProvider.Instance.GetEncoding("koi8-r")!.GetBytes($"<meta charset=koi8-r>{Text}");
        Save(false, ("a.html", page), ("b.txt", Bytes(Text)));

        Assert.Equal("1", (await RunAsync("dedup", "in", "-t", "1")).Rows.Single()[3]);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(true, "class/")]
    public async Task Dedup_HandIns_AreKeptOrDroppedWhole(bool zipped, string wrapper)
    {
        var source = Save(
            zipped,
            ($"{wrapper}ann/1.docx", DocxOf(Essay)),
            ($"{wrapper}ann/more/2.txt", Bytes(Other)),
            ($"{wrapper}bob/all.txt", Bytes($"{Essay} {Other}")),
            ($"{wrapper}cy/all.txt", Bytes($"{Essay} {Other}")),
            ($"{wrapper}cy/scan.pdf", Pdf(ScannedPage)),
            ($"{wrapper}loose.txt", Bytes(Other))
        );
        string[] outputs = ["--output-dir", "out", "--assignments", "rows.csv"];

        var run = await RunAsync(["dedup", source, "-t", "1", "--hand-ins", "--on-error", "skip", .. outputs]);

        Assert.Contains("cy/scan.pdf: ", run.Success().Error, StringComparison.Ordinal);
        Assert.Equal(["ann", "bob"], _folder.Column("rows.csv", "id")[..2]);
        string[] kept = ["ann/1.docx", "ann/more/2.txt", "cy/all.txt", "cy/scan.pdf", "loose.txt"];
        Assert.Equal(kept.Select(name => wrapper + name), Written());
    }

    [Fact]
    public async Task Passages_HandInWithAPicture_ComparesTheRestAndNamesIt()
    {
        Save(false, ("ann/a.docx", DocxOf(Essay)), ("bob/b.txt", Bytes(Essay)), ("bob/c.jpg", [0xFF, 0xD8, 0xFF, 0]));

        var run = await RunAsync("passages", "in", "--hand-ins");

        Assert.Equal(["ann", "bob"], run.Ids.Order());
        Assert.Contains("bob/c.jpg: The file is a picture", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Passages_NamedDocuments_AreOneTextEach()
    {
        _folder.Save("a.docx", DocxOf($"{Other} {Essay}"));
        _folder.Save("b.txt", $"{Other}\n{Essay.Replace(", ", ",\n", StringComparison.Ordinal)}");
        _folder.Save("task.pdf", PdfOf(Other));

        (await RunAsync("passages", "a.docx", "b.txt", "--ignore", "task.pdf", "-o", "found.csv")).Success();

        string[] ids = [.. _folder.Column("found.csv", "id"), .. _folder.Column("found.csv", "otherId")];
        Assert.Equal(["a.docx", "b.txt"], ids.Order());
        Assert.Equal([$"{Other.Length + 1}"], _folder.Column("found.csv", "start"));
    }

    [Fact]
    public async Task Dedup_UnreadableFiles_AreEachNamedAndKept()
    {
        (string Name, byte[] Content, string Reason)[] files =
        [
            ("scan.pdf", Pdf(ScannedPage), "probably a scan"),
            ("empty.pdf", [], "damaged"),
            ("cut.docx", DocxOf(Essay)[..300], "damaged"),
            ("locked.docx", [0xD0, 0xCF, 0x11, 0xE0, 0], "encrypted"),
            ("old.doc", [0xD0, 0xCF, 0x11, 0xE0, 0], "older"),
            ("rich.doc", Bytes(@"{\rtf1 words}"), "Rich Text"),
            ("mac.pages", Zip(("Index/Document.iwa", [1])), "Pages"),
            ("photo.png", [0x89, 0x50, 0x4E, 0x47, 0], "picture"),
            ("inner.zip", Zip(("a", [65]), ("b", [66])), "several files"),
            ("page-loop.pdf", PdfOfObjects([Catalog, "<</Type/Pages/Kids[2 0 R]/Count 1>>"]), "damaged"),
            // PdfPig follows this tree until the stack overflows.
            (
                "name-loop.pdf",
                PdfOfObjects(["<</Pages 2 0 R/Names<</Dests 3 0 R>>>>", "<</Kids[]>>", "<</Kids[3 0 R]>>"]),
                "damaged"
            ),
        ];
        Save(
            false,
            [.. files.Select(file => (file.Name, file.Content)), ("z.pdf", PdfOf(Essay)), ("z.txt", Bytes(Essay))]
        );

        (await RunAsync("dedup", "in", "-t", "1")).Fails(1, "cut.docx: ");
        var run = await RunAsync("dedup", "in", "-t", "1", "--on-error", "skip", "--output-dir", "out");

        Assert.All(files, file => Assert.Matches($"{file.Name}: .*{file.Reason}", run.Success().Error));
        Assert.Equal(files.Select(file => file.Name).Append("z.pdf").Order(StringComparer.Ordinal), Written());
    }

    [Fact]
    public async Task Dedup_ZipWithOddNames_WritesEveryFileInsideTheFolder()
    {
        var source = Save(
            true,
            ("../up.txt", Bytes("one")),
            (@"\win\a.txt", Bytes("two")),
            ("win/a.txt", Bytes("three"))
        );

        (await RunAsync("dedup", source, "-t", "1", "--output-dir", "out")).Success();

        Assert.Equal(["up.txt", "win/a (3).txt", "win/a.txt"], Written());
    }

    [Fact]
    public async Task Dedup_ZipBombs_AreRefused()
    {
        _folder.Save("one.zip", Zip(("a.txt", Bytes(Essay)), ("bomb.txt", new byte[48 << 20])));
        _folder.Save("many.zip", Zip(("a.txt", new byte[24 << 20]), ("b.txt", new byte[24 << 20])));

        (await RunAsync("dedup", "one.zip", "-t", "1")).Fails(1, "bomb.txt: The document unpacks to 48 MB");
        (await RunAsync("dedup", "many.zip", "-t", "1")).Fails(1, "The zip archive unpacks to more than");
    }

    [Fact]
    public async Task Dedup_FilesOfRecords_AreNotTakenAsTexts()
    {
        var lines = Bytes($"{Essay}\n{Other}\n{Essay}\n");
        _folder.Save("lines.html", lines);
        _folder.Save("lines.zip", Zip(("lines.txt", lines)));
        _folder.Save("tables.zip", Zip(("a.csv", Bytes("text\none")), ("README.txt", lines)));

        Assert.Equal("3", (await RunAsync("dedup", "lines.html", "-t", "1", "--format", "lines")).Rows.Single()[2]);
        Assert.Equal("3", (await RunAsync("dedup", "lines.zip", "-t", "1")).Rows.Single()[2]);
        (await RunAsync("dedup", "tables.zip", "-t", "1")).Fails(1, "holds 2 files");
    }

    [Fact]
    public async Task Import_ZipAndNamedDocuments_StoresThemUnderTheirNames()
    {
        string[] sources =
        [
            _folder[Save(true, ("x/a.docx", DocxOf(Essay)), ("b.txt", Bytes(Other)))],
            _folder.Save("c.pdf", PdfOf(Essay)),
            _folder.Save("d.html", $"<p>{Essay}"),
        ];

        (await Run.OfAsync(service.Client.BaseAddress!, ["import", .. sources, "-c", "documents"])).Success();

        var found = await Run.OfAsync(service.Client.BaseAddress!, ["search", Essay, "-t", "1", "-c", "documents"]);
        Assert.Equal(["c.pdf", "d.html", "x/a.docx"], found.Ids.Order());
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    /// <summary>Returns the name of the folder or the zip.</summary>
    private string Save(bool zipped, params (string Name, byte[] Content)[] files)
    {
        if (zipped)
        {
            _folder.Save("in.zip", Zip(files));
            return "in.zip";
        }

        Array.ForEach(files, file => _folder.Save($"in/{file.Name}", file.Content));
        return "in";
    }

    private IEnumerable<string> Written() =>
        Directory
            .GetFiles(_folder["out"], "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(_folder["out"], path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);

    private Task<Run> RunAsync(params string[] args) => Run.OfAsync(_folder.Resolve(args));
}

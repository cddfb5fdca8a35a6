using System.IO.Compression;
using System.Text;
using BinSketch.Service.Tests.Client;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cli;

public sealed class FileCommandTests(TestService service) : IClassFixture<TestService>, IDisposable
{
    private const string Lines =
        "{\"id\": \"a\", \"text\": \"red fox\"}\n{\"id\": \"b\", \"text\": \"red fox runs\"}\n";

    private readonly string _folder = Directory.CreateTempSubdirectory("binsketch-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task Import_FolderInSeveralEncodings_GivesPathsAsIdsAndEqualSets()
    {
        const string Text = "Un café très noir";
        Save("a.txt", Encoding.UTF8.GetBytes(Text));
        Save("deep/er/100% b.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text)]);
        Save("deep/c.md", Encoding.Latin1.GetBytes(Text));
        Save(".git/index", [0, 1, 2]);
        Save("empty.txt", []);

        var run = await RunAsync("import", _folder, "-c", "folder");

        Assert.Equal([_folder, "folder", "4", "0", "0", ""], run.Rows.Single());
        Assert.Contains("deep/c.md: ", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["a.txt", "deep/c.md", "deep/er/100% b.txt"],
            (await RunAsync("search", Text, "-t", "1", "-c", "folder")).Ids
        );
    }

    [Fact]
    public async Task Import_FolderWithABinaryFile_StoresNothingUnlessToldToSkip()
    {
        Save("a.txt", "red"u8.ToArray());
        Save("b.pdf", "%PDF-1.7"u8.ToArray());

        (await RunAsync("import", _folder, "-c", "mixed")).Fails(1, "b.pdf: ");
        Assert.Equal(
            ["1", "0", "1"],
            (await RunAsync("import", _folder, "-c", "mixed", "--on-error", "skip")).Rows.Single()[2..5]
        );
        Assert.Equal(
            ["0", "1", "0"],
            (await RunAsync("import", _folder, "-c", "mixed", "--include", "*.TXT")).Rows.Single()[2..5]
        );
    }

    [Fact]
    public async Task Import_BadLineOnStandardInput_NamesItAndStoresNothing()
    {
        (await Run.OfAsync(service.Client.BaseAddress!, ["import", "-c", "bad"], Lines + "{oops\n")).Fails(1, "Line 3");

        Assert.Empty((await RunAsync("search", "red", "-c", "bad")).Rows);
    }

    [Fact]
    public async Task Import_SkipSimilar_LeavesNearCopiesOutOfFilesAndFolders()
    {
        var file = Save("lines.jsonl", Encoding.UTF8.GetBytes(Lines));
        Save("texts/a.txt", "red fox"u8.ToArray());
        Save("texts/b.txt", "Red fox!"u8.ToArray());

        Assert.Equal(
            ["2", "0", "0"],
            (await RunAsync("import", file, "-c", "far", "--skip-similar", "0.8")).Rows.Single()[2..5]
        );
        Assert.Equal(
            ["1", "0", "1"],
            (
                await RunAsync("import", file, "-c", "near", "--skip-similar", "0.8", "--measure", "cosine")
            ).Rows.Single()[2..5]
        );
        var folder = await RunAsync(
            "import",
            Path.Join(_folder, "texts"),
            "-c",
            "texts",
            "--skip-similar",
            "1",
            "--json"
        );
        Assert.Contains(
            "\"created\":1,\"replaced\":0,\"skipped\":1,\"duplicates\":1,",
            folder.Out,
            StringComparison.Ordinal
        );
        (await RunAsync("import", file, "--measure", "cosine")).Fails(2, "--skip-similar");
    }

    [Theory]
    [InlineData("1", "0", "1")]
    [InlineData("0", "1", "0")]
    public async Task Import_SkipSimilarByTversky_UsesTheWeights(string alpha, string beta, string skipped)
    {
        var file = Save("parts.jsonl", """{"text": "a b c d"}"""u8.ToArray());
        await File.AppendAllLinesAsync(file, ["", """{"text": "a b"}"""]);
        string[] weights = ["--measure", "tversky", "--alpha", alpha, "--beta", beta];

        var run = await RunAsync(["import", file, "-c", $"tversky{alpha}", "--skip-similar", "1", .. weights]);

        Assert.Equal(skipped, run.Rows.Single()[4]);
        (await RunAsync("import", file, "--alpha", alpha)).Fails(2, "--alpha applies only to --skip-similar");
    }

    [Fact]
    public async Task Import_Preview_IsKeptForFilesAndFoldersAndSurvivesADump()
    {
        var file = Save("lines.jsonl", Encoding.UTF8.GetBytes(Lines));
        var dump = Path.Join(_folder, "dump.jsonl");
        Save("texts/c.txt", "A red hen"u8.ToArray());

        (await RunAsync("import", file, Path.Join(_folder, "texts"), "-c", "previews", "--preview")).Success();
        (await RunAsync("export", dump, "-c", "previews")).Success();
        var restored = await RunAsync("import", dump, "-c", "previews-again", "--preview");

        Assert.Contains("A dump holds no content", restored.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["red fox", "red fox runs", "A red hen"],
            (await service.GetAsync("/documents?collection=previews-again"))
                .Items("documents")
                .Select(document => document.GetProperty("metadata").Text("preview"))
        );
    }

    [Fact]
    public async Task Import_TableWithOptions_ReadsItAsTheySay()
    {
        var file = Save("table.dat", Encoding.Latin1.GetBytes("key|colour|legs|note\n007|rosé|4|x\n"));

        (
            await RunAsync(
                "import",
                file,
                "-c",
                "table",
                "--format",
                "CSV",
                "--header",
                "true",
                "--delimiter",
                "|",
                "--encoding",
                "latin1",
                "--id-column",
                "key",
                "--categories",
                "--metadata-column",
                "note"
            )
        ).Success();

        var found = await RunAsync(
            "search",
            "-c",
            "table",
            "--category",
            "colour:rosé",
            "--category",
            "legs:4",
            "--filter",
            "note:x"
        );
        Assert.Equal(["007", "1"], found.Rows.Single()[..2]);
    }

    [Fact]
    public async Task Import_WrongSources_IsRefusedBeforeAnythingIsCreated()
    {
        var file = Save("a.jsonl", Encoding.UTF8.GetBytes(Lines));

        (await RunAsync("import", "-c", "never", file, file + "x")).Fails(1, "no file or folder");
        (await RunAsync("import", "-c", "never", file, file, "--id-prefix", "p")).Fails(2, "--id-prefix");
        (await RunAsync("import", "-c", "never", _folder, "--texts", "--format", "csv")).Fails(2, "--format");
        (await RunAsync("import", "-c", "never")).Fails(2, "Name a file");
        (await RunAsync("collections", "show", "never")).Fails(1, "never");
    }

    [Fact]
    public async Task Collections_CreateImportDelete_KeepsTheSettings()
    {
        (
            await RunAsync(
                "collections",
                "create",
                "set",
                "--seed",
                "7",
                "--sketch-bits",
                "256",
                "--sketch-only",
                "--unit",
                "char",
                "--shingle",
                "3"
            )
        ).Success();
        (await RunAsync("import", "-c", "set", Save("a.jsonl", Encoding.UTF8.GetBytes(Lines)))).Success();

        var shown = (await RunAsync("collections", "show", "set")).Rows.Select(row => $"{row[0]}={row[1]}").ToHashSet();
        Assert.Superset(
            new HashSet<string>
            {
                "documents=2",
                "seed=7",
                "sketchBits=256",
                "keepFeatures=false",
                "text.unit=char",
                "text.shingle=3",
            },
            shown
        );
        Assert.Contains("set", (await RunAsync("collections")).Ids);
        (await RunAsync("collections", "delete", "set")).Success();
        Assert.DoesNotContain("set", (await RunAsync("collections", "list")).Ids);
    }

    [Fact]
    public async Task Export_GzippedThenImported_GivesTheSameAnswers()
    {
        var dump = Save("dump.jsonl.gz", "an earlier file"u8.ToArray());
        (await Run.OfAsync(service.Client.BaseAddress!, ["import", "-", "-c", "from"], Lines)).Success();

        (await RunAsync("export", dump, "-c", "from")).Success();
        (await RunAsync("import", dump, "-c", "to")).Success();

        using var unpacked = new StreamReader(new GZipStream(File.OpenRead(dump), CompressionMode.Decompress));
        Assert.Equal((await RunAsync("export", "-c", "from")).Out, await unpacked.ReadToEndAsync());
        Assert.Equal(
            [
                ["a", "1", ""],
                ["b", "0.6666666666666666", ""],
            ],
            (await RunAsync("search", "red fox", "-c", "to")).Rows
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("an earlier file")]
    public async Task Export_CutOff_LeavesWhatWasThere(string? earlier)
    {
        await using var server = await ScriptedServer.StartAsync(ScriptedServer.CutOffAsync);
        var dump = earlier is null ? Path.Join(_folder, "dump") : Save("dump", Encoding.UTF8.GetBytes(earlier));

        (await Run.OfAsync(server.Address, ["export", dump])).Fails(3, "cut off");

        Assert.Equal(earlier is null ? [] : [earlier], Directory.GetFiles(_folder).Select(File.ReadAllText));
    }

    [Fact]
    public async Task Export_Interrupted_Exits130AndLeavesNoFile()
    {
        using var cancel = new CancellationTokenSource();
        await using var server = await ScriptedServer.StartAsync(async http =>
        {
            await cancel.CancelAsync();
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        });

        (await Run.OfAsync(server.Address, ["export", Path.Join(_folder, "dump")], cancel: cancel.Token)).Fails(
            130,
            "Interrupted"
        );

        Assert.Empty(Directory.GetFiles(_folder));
    }

    private Task<Run> RunAsync(params string[] args) => Run.OfAsync(service.Client.BaseAddress!, args);

    private string Save(string name, byte[] content)
    {
        var file = new FileInfo(Path.Join(_folder, name));
        file.Directory!.Create();
        File.WriteAllBytes(file.FullName, content);
        return file.FullName;
    }
}

using System.IO.Compression;
using System.Net.Sockets;
using System.Text;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Files;

public sealed class ImportTests(TestService service) : IClassFixture<TestService>
{
    private const string Lines = """
        {"id": "a", "indices": [1, 2, 3], "metadata": {"lang": "en"}}
        {"id": "b", "indices": [1, 2, 3, 4]}
        {"id": "a", "indices": [1, 2], "metadata": {"lang": "de"}}

        """;

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task Import_AsBodyOrFormPlainOrGzipped_StoresTheSets(bool asForm, bool gzipped)
    {
        var name = await service.CreateCollectionAsync();
        HttpContent file = new ByteArrayContent(gzipped ? Gzip(Lines) : Encoding.UTF8.GetBytes(Lines));

        var result = await service.PostAsync(
            $"/imports?collection={name}",
            asForm ? new MultipartFormDataContent { { file, "file", "sets.jsonl" } } : file
        );

        Assert.Equal(
            ("jsonl", 2, 1, 0),
            (result.Text("format"), result.Number("created"), result.Number("replaced"), result.Number("skipped"))
        );
        var found = Assert.Single(
            (await service.GetAsync($"/similar?collection={name}&id=b&filter=lang:de")).Items("results")
        );
        Assert.Equal(("a", 0.5), (found.Text("id"), found.Number("score")));
    }

    [Theory]
    [InlineData("""{"id": "c", "indices": [-1]}""")]
    [InlineData("""{"id": "..", "indices": [1]}""")]
    [InlineData("{oops")]
    public async Task Import_WithABadLine_StoresNothingOrSkipsIt(string bad)
    {
        var name = await service.CreateCollectionAsync();
        var file = $"{Lines}\n{bad}\n{{\"id\": \"z\", \"text\": \"last\"}}";

        (await service.SendAsync("POST", $"/imports?collection={name}", file)).Problem(400, "Line 5:");
        Assert.Equal(0, await CountAsync(name));

        var result = await service.PostAsync($"/imports?collection={name}&onError=skip", file);
        Assert.Equal((1, 5), (result.Number("skipped"), Assert.Single(result.Items("errors")).Number("line")));
        Assert.Equal(["a", "b", "z"], (await service.GetAsync($"/documents?collection={name}")).Ids("documents"));
    }

    [Fact]
    public async Task Import_FilesWithoutIds_NeverOverwriteEachOtherAndARepeatIsHarmless()
    {
        var url = $"/imports?format=baskets&collection={await service.CreateCollectionAsync()}";

        var first = await service.PostAsync(url, "1 2\n3\n");
        var other = await service.PostAsync(url, "4\n5\n");
        var again = await service.PostAsync(url, Gzip("1 2\n3\n"));

        Assert.Equal(
            [(2, 0), (2, 0), (0, 2)],
            new[] { first, other, again }.Select(result => (result.Number("created"), result.Number("replaced")))
        );
        Assert.Equal(first.Text("idPrefix"), again.Text("idPrefix"));
    }

    [Fact]
    public async Task Import_WhileTheClientStallsAndThenLeaves_BlocksNoWriterAndStoresNothing()
    {
        await using var own = await TestService.StartAsync();
        using (var client = new TcpClient("127.0.0.1", own.Client.BaseAddress!.Port))
        {
            await client
                .GetStream()
                .WriteAsync(
                    Encoding.UTF8.GetBytes(
                        $"POST /imports HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999\r\n\r\n{Lines}"
                    )
                );
            await own.PostAsync("/documents", new { id = "other", text = "written meanwhile" });
        }

        await own.RestartAsync();
        Assert.Equal(["other"], (await own.GetAsync("/documents")).Ids("documents"));
    }

    [Fact]
    public async Task Import_CutOffGzipOrForm_StoresNothing()
    {
        var name = await service.CreateCollectionAsync();
        var form = new StringContent(
            $"--x\r\nContent-Disposition: form-data; name=file; filename=a.jsonl\r\n\r\n{Lines}"
        );
        form.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "x") } };

        (await service.SendAsync("POST", $"/imports?collection={name}", Gzip(Lines)[..^8])).Problem(400, "gzip");
        (await service.SendAsync("POST", $"/imports?collection={name}", form)).Problem(400, "cut off");
        Assert.Equal(0, await CountAsync(name));
    }

    [Fact]
    public async Task Import_BadRequests_NameTheirCause()
    {
        (await service.SendAsync("POST", "/imports?collection=missing", Lines)).Problem(404, "missing");
        (await service.SendAsync("POST", "/imports?format=jsonll", Lines)).Problem(400, "'jsonl'");
        (await service.SendAsync("POST", "/imports?transpose=maybe", Lines)).Problem(400, "true or false");
        (
            await service.SendAsync(
                "POST",
                "/imports",
                new MultipartFormDataContent { { new StringContent("csv"), "format" } }
            )
        ).Problem(400, "in the URL");
        (
            await service.SendAsync(
                "POST",
                "/imports",
                new MultipartFormDataContent
                {
                    { new StringContent(Lines), "file", "a" },
                    { new StringContent(Lines), "file", "b" },
                }
            )
        ).Problem(400, "more than one file");
        Assert.Equal(0, await CountAsync("default"));
    }

    private static byte[] Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    private async Task<double> CountAsync(string name) =>
        (await service.GetAsync($"/collections/{name}")).Number("documents");
}

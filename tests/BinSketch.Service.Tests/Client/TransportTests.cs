using BinSketch.Client;
using Microsoft.AspNetCore.Http;

namespace BinSketch.Service.Tests.Client;

public sealed class TransportTests
{
    [Fact]
    public async Task Import_LaterServiceUnderAPath_SendsEveryOptionAndIgnoresWhatIsNew()
    {
        var seen = "";
        await using var server = await ScriptedServer.StartAsync(async http =>
        {
            seen =
                $"{http.Request.Path}{http.Request.QueryString} "
                + $"{await new StreamReader(http.Request.Body).ReadToEndAsync()}";
            await http.Response.WriteAsync(
                """{"format":"new","created":2,"replaced":0,"skipped":0,"idPrefix":"","errors":[],"""
                    + """ "notes":[],"more":{"a":[1]}}"""
            );
        });
        using var file = new MemoryStream("..body"u8.ToArray()) { Position = 2 };
        var options = new ImportOptions
        {
            Format = FileFormat.Csv,
            IdPrefix = "",
            IdColumn = "a&b",
            TextColumn = "t",
            Categories = true,
            MetadataColumns = ["x", "y,z"],
            Header = false,
            Delimiter = "\t",
            Encoding = "utf-8",
            Transpose = true,
            OnError = OnError.Skip,
        };

        var result = await new BinSketchClient(new Uri(server.Address, "/behind/proxy")).ImportAsync(
            file,
            options,
            "f.csv"
        );

        Assert.Equal(
            "/behind/proxy/imports?collection=default&fileName=f.csv&format=csv&idPrefix=&idColumn=a%26b"
                + "&categories=true&header=false"
                + "&delimiter=%09&encoding=utf-8&transpose=true&onError=skip"
                + "&textColumn=t&metadataColumns=x&metadataColumns=y%2Cz body",
            seen
        );
        Assert.Equal((2, false, true), (result.Created, Enum.IsDefined(result.Format), file.CanRead));
    }

    [Fact]
    public async Task Export_CutOff_Throws()
    {
        await using var server = await ScriptedServer.StartAsync(ScriptedServer.CutOffAsync);

        var error = await Assert.ThrowsAsync<HttpRequestException>(() =>
            new BinSketchClient(server.Address).ExportAsync(Stream.Null)
        );

        Assert.Equal(HttpRequestError.ResponseEnded, error.HttpRequestError);
    }

    [Fact]
    public async Task Export_CancelledMidway_Stops()
    {
        using var cancel = new CancellationTokenSource();
        await using var server = await ScriptedServer.StartAsync(async http =>
        {
            await http.Response.WriteAsync("{}\n");
            await cancel.CancelAsync();
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            new BinSketchClient(server.Address).ExportAsync(Stream.Null, cancel.Token)
        );
    }

    [Theory]
    [InlineData(200, "not that of a BinSketch service")]
    [InlineData(502, "502 Bad Gateway")]
    public async Task AnyCall_AnsweredWithAPage_SaysSo(int status, string message)
    {
        await using var server = await ScriptedServer.StartAsync(http =>
        {
            http.Response.StatusCode = status;
            http.Response.ContentType = "text/html";
            return http.Response.WriteAsync("<html>");
        });
        var client = new BinSketchClient(server.Address);

        Assert.Contains(
            message,
            (await Assert.ThrowsAnyAsync<HttpRequestException>(() => client.ListCollectionsAsync())).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            message,
            (await Assert.ThrowsAnyAsync<HttpRequestException>(() => client.ExportAsync(Stream.Null))).Message,
            StringComparison.Ordinal
        );
    }
}

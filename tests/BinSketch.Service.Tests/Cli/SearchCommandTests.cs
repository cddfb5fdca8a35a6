using System.Net;
using System.Net.Sockets;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cli;

public sealed class SearchCommandTests(TestService service) : IClassFixture<TestService>
{
    private const string Documents = """
        [{"id": "a", "text": "red fox", "metadata": {"url":
           "x:y"}}, {"id": "b", "text": "red fox runs far"},
         {"id": "n", "indices": [3, 18446744073709551615]}, {"id": "c", "categories": {"time": "12:30"}}]
        """;

    [Theory]
    [InlineData("a=1 b=0.5", "Red, fox!")]
    [InlineData("a=1 b=0.5", "@red fox")]
    [InlineData("a=1 b=0.5", "--", "--red-fox")]
    [InlineData("a=1 b=0.5", "--file", "-")]
    [InlineData("b=0.5", "--id", "a")]
    [InlineData("b=2", "--token", "red", "--token", "far", "--measure", "inner-product", "-k", "1")]
    [InlineData("n=0.5", "--indices", "18446744073709551615")]
    [InlineData("c=1", "--category", "time:12:30", "--mode", "EXACT")]
    [InlineData("a=0.5", "fox", "--filter", "url:x:y")]
    [InlineData("a=1 b=0.5", "red fox", "--measure", "tanimoto")]
    [InlineData("b=0.4", "far", "--measure", "dice")]
    [InlineData("a=1 b=0.75", "red fox runs off now", "--measure", "overlap")]
    [InlineData("a=1 b=0.8", "red fox", "--measure", "tversky", "--alpha", "1", "--beta", "0.25")]
    [InlineData("a=b", "--threshold", "0.5")]
    [InlineData("b=0.5", "red fox", "--offset", "1")]
    [InlineData("b=0.5", "red fox", "--max-score", "0.9")]
    [InlineData("b=0.5", "far", "--measure", "idf")]
    public async Task Search_EachKindOfQuery_PrintsOneRowAResult(string expected, params string[] args)
    {
        var run = await SearchAsync(Documents, args);

        Assert.Equal(expected, string.Join(' ', run.Rows.Select(row => $"{row[0]}={row[1]}")));
        Assert.Equal("", run.Error);
    }

    [Theory]
    [InlineData("Cut off", "red", "-t", "0.1", "-k", "1")]
    [InlineData("estimates", "red", "--mode", "estimate", "--json")]
    [InlineData("No document", "blue")]
    public async Task Search_AnswerWithACaveat_SaysItOnTheErrorStream(string caveat, params string[] args) =>
        Assert.Contains(caveat, (await SearchAsync(Documents, args)).Success().Error, StringComparison.Ordinal);

    [Theory]
    [InlineData(2, "Give a query")]
    [InlineData(2, "Give just one", "red", "--id", "a")]
    [InlineData(2, "Did you mean '--json'", "--jsn")]
    [InlineData(2, "Did you mean 'cosine'", "red", "--measure", "cosin")]
    [InlineData(2, "needs both", "red", "--measure", "tversky", "--alpha", "1")]
    [InlineData(2, "--beta applies only", "red", "--beta", "1")]
    [InlineData(1, "--alpha is 1001", "red", "--measure", "tversky", "--alpha", "1001", "--beta", "1")]
    [InlineData(2, "a colon", "red", "--filter", "en")]
    [InlineData(2, "--category must be a name, a colon", "--category", "red")]
    [InlineData(2, "--category must be a name, a colon", "--category", "")]
    [InlineData(2, "whole numbers", "--indices", "1,x")]
    [InlineData(2, "many", "red", "-k", "many")]
    [InlineData(1, "threshold", "red", "-t", "80")]
    [InlineData(1, "no file", "--file", ".")]
    [InlineData(1, "that has --keep-content.", "--id", "a", "--explain")]
    [InlineData(1, "nobody", "--id", "nobody")]
    public async Task Search_BadInput_ExitsWithItsCode(int code, string message, params string[] args) =>
        (await SearchAsync(Documents, args)).Fails(code, message);

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public async Task Search_MarkupAndEscapesInDocuments_StayText(bool screen, bool json)
    {
        const string Hostile =
            "[{\"id\": \"[red]a[/\", \"text\": \"x\", \"metadata\": {\"m\":\t\"\u009B2J\\u001b[2J\u202E\"\n}}]";

        var run = (await SearchAsync(Hostile, json ? ["x", "--json"] : ["x"], screen)).Success();

        Assert.Contains("[red]a[/", run.Out, StringComparison.Ordinal);
        Assert.Contains("""{"m": "\u009B2J\u001b[2J\u202E" }""", run.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Tanimoto")]
    [InlineData("Overlap")]
    public async Task Search_OnAScreen_HeadsTheScoresWithTheMeasure(string measure)
    {
        var run = await SearchAsync(Documents, ["red", "--measure", measure], screen: true);

        Assert.Contains(measure, run.Success().Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Search_InACopyOfWhatWasImportedWithItsContent_ShowsTheReasonAndTheContent()
    {
        var address = service.Client.BaseAddress!;
        var name = await service.CreateCollectionAsync("""{"text": {"foldAccents": true}}""");
        (
            await Run.OfAsync(
                address,
                ["import", "-c", name, "--keep-content"],
                """{"id": "a", "text": "A réd\n fox"}"""
            )
        ).Success();
        (await Run.OfAsync(address, ["collections", "copy", name, $"{name}-pairs", "--shingle", "2"])).Success();

        var run = await Run.OfAsync(address, ["search", "-c", $"{name}-pairs", "red fox", "--explain", "--content"]);

        Assert.Equal(["a", "0.5", "", "red fox 100%", "A réd fox"], run.Rows.Single());
    }

    [Theory]
    [InlineData("--offset", "50")]
    [InlineData("--max-score", "0.01")]
    public async Task Search_WhoseMatchesAreAllLeftOut_NamesTheFlagThatDidIt(string flag, string value)
    {
        var run = await SearchAsync(Documents, ["red", flag, value]);

        Assert.Contains(flag, run.Success().Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Search_NoService_SaysHowToStartOne()
    {
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        (await Run.OfAsync(new($"http://{closed.LocalEndPoint}"), ["search", "red"])).Fails(3, "binsketch serve");
    }

    private async Task<Run> SearchAsync(string documents, string[] args, bool screen = false) =>
        await Run.OfAsync(
            service.Client.BaseAddress!,
            ["search", "-c", await service.CreateCollectionAsync(documents: documents), .. args],
            "RED fox",
            screen
        );
}

using System.Text;
using BinSketch.Client;
using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Http;

/// <summary>An error or a note has a code and remedies, which each front end words in its own terms.</summary>
public sealed class RemedyTests(TestService service) : IClassFixture<TestService>
{
    private const string Ambiguous =
        "key,body\na,The quick brown fox jumps over the lazy dog today.\n"
        + "b,A slow green turtle walks under the old bridge at night.\n";

    private const string Flag = "--[a-z]";

    /// <summary>A name in camel case, or a name with a value.</summary>
    private const string Parameter = @"\b[a-z]+[A-Z]|[a-z]=";

    private static readonly Remedy TextColumn = new("textColumn", "body");
    private static readonly byte[] Legacy = Encoding.Latin1.GetBytes("id,text\na,Un café très noir\n");

    [Fact]
    public async Task Http_AmbiguousFile_NamesParametersAndNoFlag()
    {
        var reply = await service.SendAsync("POST", "/imports?fileName=posts.csv", Ambiguous);

        reply.Problem(400, "textColumn=body");
        var problem = JsonElement.Parse(reply.Body);
        Assert.DoesNotMatch(Flag, problem.Text("detail"));
        Assert.Equal("ambiguousFile", problem.Text("code"));
        Assert.Contains(TextColumn, RemediesOf(problem));
    }

    [Fact]
    public async Task Client_AmbiguousFile_ThrowsWithRemediesThatWork()
    {
        var client = new BinSketchClient(service.Client).WithCollection(await service.CreateCollectionAsync());

        var problem = await Assert.ThrowsAsync<ProblemException>(() => ImportAsync(new()));

        Assert.Equal("ambiguousFile", problem.Code);
        var column = problem.Remedies.First(remedy => remedy.Option == "textColumn").Value;
        Assert.Equal(2, (await ImportAsync(new() { TextColumn = column })).Created);

        Task<ImportResult> ImportAsync(ImportOptions options) =>
            client.ImportAsync(new MemoryStream(Encoding.UTF8.GetBytes(Ambiguous)), options, "posts.csv");
    }

    [Theory]
    [InlineData]
    [InlineData("--qualify-ids")]
    public async Task Tool_AmbiguousFile_NamesFlagsAndNoParameter(params string[] flags)
    {
        using var folder = new Folder();
        string[] import = ["import", folder.Save("posts.csv", Ambiguous), .. flags];

        var plain = await RunAsync(import);
        var json = await RunAsync([.. import, "--json"]);

        plain.Fails(1, "--text-column body");
        Assert.DoesNotMatch(Parameter, plain.Error.Replace(folder["posts.csv"], "", StringComparison.Ordinal));
        var error = JsonElement.Parse(json.Error).GetProperty("error");
        Assert.Equal(("ambiguousFile", plain.Error.TrimEnd()), (error.Text("code"), error.Text("message")));
        Assert.Contains(TextColumn, RemediesOf(error));
    }

    [Fact]
    public async Task Note_OverHttpAndInTheTool_HasTheSameCodeAndRemedies()
    {
        using var folder = new Folder();

        var answer = await service.PostAsync("/imports?fileName=old.csv", Legacy);
        var run = await RunAsync(["import", folder.Save("old.csv", Legacy), "--json"]);

        var printed = JsonElement.Parse(run.Success().Out);
        foreach (
            var (result, name, foreign) in new[] { (answer, "'encoding'", Flag), (printed, "--encoding", Parameter) }
        )
        {
            var note = Assert.Single(result.GetProperty("notices").EnumerateArray());
            Assert.Equal("encodingGuessed", note.Text("code"));
            Assert.Equal(["encoding"], RemediesOf(note).Select(remedy => remedy.Option));
            Assert.Equal(note.Text("message"), result.GetProperty("notes")[0].GetString());
            Assert.Contains(name, note.Text("message"), StringComparison.Ordinal);
            Assert.DoesNotMatch(foreign, note.Text("message"));
        }
    }

    [Fact]
    public async Task Tool_TextThatLooksLikeAParameter_IsQuotedAsItIs()
    {
        using var folder = new Folder();
        var path = folder.Save("a.csv", "id,text\na,red\n");

        var run = await RunAsync(["import", path, "--text-column", "header=true {}"]);

        run.Fails(1, "'header=true {}'");
    }

    [Fact]
    public async Task MissingCollection_IsFollowedByRoutesOverHttpAndByCommandsInTheTool()
    {
        var reply = await service.SendAsync("GET", "/similar?text=a&collection=nowhere");
        var run = await RunAsync(["search", "a", "-c", "nowhere"]);

        reply.Problem(404, "PUT /collections/{name}");
        Assert.Equal("collectionNotFound", JsonElement.Parse(reply.Body).Text("code"));
        run.Fails(1, "'binsketch collections create'");
        Assert.DoesNotContain("/collections", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, "--k is 0.", "--k", "0")]
    [InlineData(1, "--threshold is 80.", "--threshold", "80")]
    [InlineData(2, "--filter must be a name, a colon and a value", "--filter", "topic")]
    public async Task Tool_RefusedOption_IsNamedAsItsFlag(int code, string message, params string[] flags) =>
        (await RunAsync(["search", "a", .. flags])).Fails(code, message);

    [Theory]
    [InlineData("/duplicates", "{}", "threshold")]
    [InlineData("/duplicates", """{"threshold": 80}""", "threshold")]
    [InlineData("/clusters", "{}", "k")]
    [InlineData("/documents?skipSimilar=7", """{"text": "a"}""", "skipSimilar")]
    public async Task Http_MissingOrWrongOption_IsTheRemedy(string route, string body, string option)
    {
        var reply = await service.SendAsync("POST", route, body);

        reply.Problem(400, $"'{option}'");
        Assert.Equal([new Remedy(option, null)], RemediesOf(JsonElement.Parse(reply.Body)));
    }

    [Fact]
    public async Task Tool_OtherSettingsOfACollection_AreNamedAsFlags()
    {
        var name = await service.CreateCollectionAsync();
        await service.PostAsync($"/documents?collection={name}", """{"text": "a"}""");

        var run = await RunAsync(["collections", "create", name, "--sketch-only", "--sketch-bits", "256"]);

        run.Fails(1, "(--sketch-bits, --sketch-only)");
    }

    [Fact]
    public async Task Tool_ReferenceWithAnotherTextColumn_AdvisesTheFlagOfReferences()
    {
        using var folder = new Folder();
        var source = folder.Save("a.csv", "id,text\na,The quick brown fox\n");
        string[] knn = ["knn", source, "--against", folder.Save("posts.csv", Ambiguous)];

        (await Run.OfAsync(knn)).Fails(1, "--against-text-column body");
        (await Run.OfAsync([.. knn, "--against-text-column", "body"])).Success();
    }

    [Fact]
    public async Task Limit_IsARemedyWhoseSettingOnlyAServiceNames()
    {
        await using var small = await TestService.StartAsync("BinSketch:Limits:MaxBatchSize=1");

        var reply = await small.SendAsync("POST", "/documents/batch", """[{"text": "a"}, {"text": "b"}]""");

        reply.Problem(413, "Split it, or raise BinSketch:Limits:MaxBatchSize.");
        var problem = JsonElement.Parse(reply.Body);
        Assert.Equal([new Remedy("Limits:MaxBatchSize", null)], RemediesOf(problem));
        Assert.EndsWith("Split it{}.", problem.Text("template"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Tool_CommandLineThatDoesNotParse_IsAUsageErrorInJson()
    {
        var run = await RunAsync(["search", "a", "--measure", "jacard", "--json"]);

        Assert.Equal(2, run.Code);
        var error = JsonElement.Parse(run.Error).GetProperty("error");
        Assert.Equal("usage", error.Text("code"));
        Assert.Contains("Did you mean 'jaccard'?", error.Text("message"), StringComparison.Ordinal);
    }

    private static Remedy[] RemediesOf(JsonElement notice) =>
        notice.GetProperty("remedies").Deserialize<Remedy[]>(JsonSerializerOptions.Web)!;

    private Task<Run> RunAsync(string[] args) => Run.OfAsync(service.Client.BaseAddress!, args);
}

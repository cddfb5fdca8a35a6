using System.Text.Json;

namespace BinSketch.Service.Tests.Search;

public sealed class ExplainTests(TestService service) : IClassFixture<TestService>
{
    private const string Keeping = """{"keepContent": true}""";
    private const string SketchesAndContent = """{"keepContent": true, "keepFeatures": false, "sketchBits": 4096}""";
    private const string SketchesAlone = """{"keepFeatures": false, "sketchBits": 4096}""";

    private static readonly object[] News =
    [
        new { id = "cocoa", text = "The COCOA market is falling" },
        new { id = "oil", text = "The oil market" },
        new { id = "rain", text = "The rain is here" },
        .. Enumerable.Range(0, 7).Select(number => new { id = $"n{number}", text = $"The {number}" }),
    ];

    [Theory]
    [InlineData("{}")]
    [InlineData(Keeping)]
    public async Task Search_UnderIdf_GivesEachFeaturesPartOfTheSharedWeight(string settings)
    {
        var name = await service.CreateCollectionAsync(settings, News);

        var answer = await service.GetAsync(
            $"/similar?collection={name}&text=the+cocoa+market&measure=idf&explain=true&k=2"
        );

        double[] weights = [Corpus.IdfWeight(1, 10), Corpus.IdfWeight(2, 10), Corpus.IdfWeight(10, 10)];
        var total = weights.Sum();
        Assert.Equal(["cocoa", "oil"], answer.Ids());
        Assert.Equal(
            [("cocoa", weights[0] / total), ("market", weights[1] / total), ("the", weights[2] / total)],
            SharedOf(answer.Items("results")[0])
        );
    }

    [Theory]
    [InlineData(Keeping)]
    [InlineData(SketchesAndContent)]
    public async Task SearchAndCompare_ByIdWithKeptContent_GiveEqualShares(string settings)
    {
        var name = await service.CreateCollectionAsync(settings, News);

        var answer = await service.GetAsync($"/similar?collection={name}&id=oil&explain&k=1");
        var comparison = await service.GetAsync($"/compare?collection={name}&a=oil&b=cocoa&explain=true");

        Assert.Equal([("market", 0.5), ("the", 0.5)], SharedOf(answer.Items("results").Single()));
        Assert.Equal(SharedOf(answer.Items("results")[0]), SharedOf(comparison));
    }

    [Theory]
    [InlineData("{}", """ "tokens": ["Big Ben", "5"] """, "5|Big Ben")]
    [InlineData("{}", """ "indices": [18446744073709551615, 3] """, "18446744073709551615|3")]
    [InlineData("{}", """ "bits": "0101" """, "1|3")]
    [InlineData("{}", """ "categories": {"colour": "red", "legs": 4, "tail": null} """, "colour: red|legs: 4")]
    [InlineData(
        """{"text": {"shingle": 2, "foldAccents": true}}""",
        """ "text": "Café, au LAIT" """,
        "au lait|cafe au"
    )]
    [InlineData("{}", """ "text": "東京都" """, "京都|東京")]
    public async Task Compare_EachKindOfContent_NamesItsFeatures(string settings, string content, string expected)
    {
        var name = await service.CreateCollectionAsync(settings, $$"""[{"id": "a", {{content}} }]""");

        var answer = await service.PostAsync(
            $"/compare?collection={name}",
            $$"""{"a": {"id": "a"}, "b": { {{content}} }, "explain": true}"""
        );

        Assert.Equal(expected.Split('|'), SharedOf(answer).Select(shared => shared.Feature));
    }

    [Fact]
    public async Task Batch_WithManySharedFeatures_NamesTheTwentyRarest()
    {
        var name = await service.CreateCollectionAsync(
            documents: Enumerable
                .Range(1, 40)
                .Select(size => new { id = $"{size}", indices = Enumerable.Range(0, size) })
        );

        var answers = await service.PostAsync(
            $"/similar/batch?collection={name}",
            new[]
            {
                new
                {
                    indices = Enumerable.Range(0, 40),
                    explain = true,
                    k = 1,
                },
                new
                {
                    indices = Enumerable.Range(0, 40),
                    explain = false,
                    k = 1,
                },
            }
        );

        Assert.Equal(
            Enumerable.Range(0, 20).Select(rank => ($"{39 - rank}", 1.0 / 40)),
            SharedOf(answers[0].Items("results")[0])
        );
        Assert.False(answers[1].Items("results")[0].Has("shared"));
    }

    [Theory]
    [InlineData("{}", "/similar?id=oil&explain=true", "Give the query's content")]
    [InlineData("{}", "/compare?a=oil&b=rain&explain=true", "keepContent=true")]
    [InlineData("{}", "/similar?id=oil&content=true", "keepContent=true")]
    [InlineData("{}", "/documents?content=true", "keepContent=true")]
    [InlineData(Keeping, "/similar?threshold=0.5&explain=true", "with a query")]
    [InlineData(SketchesAlone, "/similar?text=oil&explain=true", "keepContent=true")]
    [InlineData(SketchesAlone, "/compare?a=oil&b=rain&explain=true", "keepContent=true")]
    public async Task Request_ThatNeedsContentWhereThereIsNone_SaysWhatToDo(
        string settings,
        string target,
        string advice
    )
    {
        var name = await service.CreateCollectionAsync(settings, News);

        (await service.SendAsync("GET", $"{target}&collection={name}")).Problem(400, advice);
    }

    private static (string Feature, double Share)[] SharedOf(JsonElement result) =>
        [.. result.Items("shared").Select(shared => (shared.Text("feature"), shared.Number("share")))];
}

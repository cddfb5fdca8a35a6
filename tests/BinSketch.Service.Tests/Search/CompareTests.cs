using System.Numerics;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Search;

public sealed class CompareTests(TestService service) : IClassFixture<TestService>
{
    private static readonly string[] Measures = ["jaccard", "cosine", "innerProduct", "hamming"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Compare_StoredDocuments_GivesThePapersFormulasOnTheirSketches(bool keepFeatures)
    {
        const double N = 1224;
        var c = await service.CreateCollectionAsync(
            JsonSerializer.Serialize(
                new
                {
                    seed = 42,
                    sketchBits = N,
                    keepFeatures,
                }
            ),
            new[]
            {
                new { id = "a", indices = Enumerable.Range(0, 100) },
                new { id = "b", indices = Enumerable.Range(20, 120) },
            }
        );
        var sketches = (await service.GetAsync($"/documents?collection={c}"))
            .Items("documents")
            .Select(d => d.GetProperty("sketch").GetBytesFromBase64())
            .ToArray();
        int Bits(Func<byte, byte, int> combine) =>
            sketches[0].Zip(sketches[1], combine).Sum(part => BitOperations.PopCount((uint)part));
        static double Size(int bits) => Math.Log(1 - (bits / N)) / Math.Log(1 - (1 / N));
        static double[] Scores(double i, double a, double b) =>
            [i / (a + b - i), i / Math.Sqrt(a * b), i, a + b - (2 * i)];
        double na = Size(Bits((a, _) => a)),
            nb = Size(Bits((_, b) => b)),
            inner = na + nb - Size(Bits((a, b) => a | b));
        var bound = Math.Min(100 - Bits((a, b) => a & ~b), 120 - Bits((a, b) => b & ~a));
        var calibrated = Math.Min(bound, Math.Floor((inner * Math.Sqrt(100 * 120 / (na * nb))) + 0.5));

        var answer = await service.GetAsync($"/compare?a=a&b=b&collection={c}");

        AssertScores(Scores(inner, na, nb), answer.GetProperty("paper"));
        AssertScores(Scores(calibrated, 100, 120), answer.GetProperty("estimate"));
        Assert.Equal(keepFeatures, answer.Has("exact"));
        foreach (var (measure, score) in Measures.Zip(Scores(calibrated, 100, 120)))
        {
            var search = await service.GetAsync($"/similar?id=a&mode=estimate&measure={measure}&collection={c}");
            Assert.Equal(score, search.Items("results")[0].Number("score"), 1e-9);
        }
    }

    [Theory]
    [InlineData("s100-2", "s100-9")]
    [InlineData("s600-1", "s40-1")]
    [InlineData("s40-1", "s600-1")]
    [InlineData("empty", "s5-0")]
    [InlineData("empty", "empty")]
    public async Task Compare_ByIdOrByContent_AgreesAndEqualsBruteForce(string a, string b)
    {
        var c = await service.CreateCollectionAsync(documents: Corpus.Documents);

        var byId = await service.GetAsync($"/compare?a={a}&b={b}&collection={c}");
        var mixed = await service.PostAsync(
            $"/compare?collection={c}",
            new { a = new { id = a }, b = new { indices = Corpus.Sets[b] } }
        );
        var byContent = await service.PostAsync(
            $"/compare?collection={c}",
            new { a = new { indices = Corpus.Sets[a] }, b = new { indices = Corpus.Sets[b] } }
        );

        AssertScores(
            [.. Measures.Select(measure => Corpus.Score(measure, Corpus.Sets[a], Corpus.Sets[b]))],
            byId.GetProperty("exact")
        );
        Assert.Equal(byId.GetRawText(), mixed.GetRawText());
        Assert.Equal(byId.GetRawText(), byContent.GetRawText());
    }

    private static void AssertScores(double[] expected, JsonElement scores) =>
        Assert.All(Measures, (measure, i) => Assert.Equal(expected[i], scores.Number(measure), 1e-9));
}

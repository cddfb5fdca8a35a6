using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Http;

public sealed class BadInputTests(TestService service) : IClassFixture<TestService>
{
    public static TheoryData<string, string> Documents =>
        new()
        {
            { """{"id": "x"}""", "no content" },
            { """{"text": "a", "tokens": ["a"]}""", "'text' and 'tokens'" },
            { """{"text": "a", "text": "b"}""", "more than once" },
            { """{"indexes": [1]}""", "Did you mean 'indices'" },
            { """{"text": "a", "metdata": {}}""", "Did you mean 'metadata'" },
            { """{"text": "a", "collection": "x"}""", "?collection=" },
            { """{"indices": [-1]}""", "not -1" },
            { """{"indices": [1.5]}""", "not 1.5" },
            { """{"indices": [18446744073709551616]}""", "not 18446744073709551616" },
            { """{"indices": "1,2"}""", "an array" },
            { """{"tokens": [null]}""", "'tokens'" },
            { """{"text": 5}""", "'text'" },
            { """{"text": "\ud800"}""", "lone surrogate" },
            { """{"categories": {"a": [1]}}""", "category 'a'" },
            { """{"categories": {"a": 1, "a": 2}}""", "more than once" },
            { """{"id": "", "text": "a"}""", "empty" },
            { """{"id": ".", "text": "a"}""", "'.'" },
            { """{"id": "..", "text": "a"}""", "'..'" },
            { """{"id": "a\nb", "text": "a"}""", "control character" },
            { """{"id": "\udc00", "text": "a"}""", "lone surrogate" },
            { """{"id": 1.5, "text": "a"}""", "'id'" },
            { $$"""{"id": "{{new string('x', 513)}}", "text": "a"}""", "512" },
            { """{"text": "a", "metadata": [1]}""", "'metadata'" },
            { """{"text": "a", "metadata": {"\ud800": 1}}""", "lone surrogate" },
            { $$$"""{"text": "a", "metadata": {"a": {{{new string('[', 40) + new string(']', 40)}}}}}""", "levels" },
            { """{"text": "a",}""", "malformed at line 1" },
            { "null", "JSON object" },
        };

    [Theory]
    [MemberData(nameof(Documents))]
    public async Task Write_BadDocument_IsRefusedAloneAndWithItsBatch(string document, string cause)
    {
        var alone = await SendUnstoredAsync("POST", "/documents", document);
        var batch = await SendUnstoredAsync(
            "POST",
            "/documents/batch",
            $$"""[{"id": "a", "text": "replaced"}, {{document}}, {"text": "new"}]"""
        );

        alone.Problem(400, cause);
        batch.Problem(400, cause);
        batch.Problem(400, "Document 2: ");
    }

    [Theory]
    [InlineData("POST", "/documents", "", "empty")]
    [InlineData("POST", "/documents", """{"text": "a"} {"text": "b"}""", "malformed")]
    [InlineData("POST", "/documents", """[{"text": "a"}]""", "/documents/batch")]
    [InlineData("POST", "/documents", new byte[] { 0x22, 0xFF, 0x22 }, "UTF-8")]
    [InlineData("POST", "/documents?colection=x", """{"text": "a"}""", "Did you mean 'collection'")]
    [InlineData("POST", "/documents/batch", """{"text": "a"}""", "array")]
    [InlineData("POST", "/documents/batch", """[{"text": "a"}, {"text": "b""", "malformed")]
    [InlineData("POST", "/similar", """{"id": "a", "treshold": 1}""", "Did you mean 'threshold'")]
    [InlineData("POST", "/similar", """{"id": "a", "threshold": 80}""", "threshold")]
    [InlineData("POST", "/similar", """{"id": "a", "threshold": 1e999}""", "finite")]
    [InlineData("POST", "/similar", """{"id": "a", "mode": 1}""", "'mode'")]
    [InlineData("POST", "/similar", """{"id": "a", "k": "5"}""", "'k'")]
    [InlineData("POST", "/similar", """{"id": "a", "filter": {"year": {"$gt": 1}}}""", "Did you mean 'gt'")]
    [InlineData("POST", "/similar", "{}", "threshold")]
    [InlineData("POST", "/similar?k=3", """{"id": "a"}""", "'k'")]
    [InlineData("POST", "/similar/batch", """[{"id": "a"}, {"id": "a", "k": 0}]""", "Search 2: ")]
    [InlineData("POST", "/compare", """{"a": {"id": "a"}}""", "'b' is missing")]
    [InlineData("POST", "/compare", """{"a": {"id": "a"}, "b": {}}""", "In 'b'")]
    [InlineData("PUT", "/collections/x", """{"sketchbit": 64}""", "Did you mean 'sketchBits'")]
    [InlineData("PUT", "/collections/x", """{"sketchBits": 63}""", "64")]
    [InlineData("PUT", "/collections/x", """{"sketchBits": 2147483647}""", "sketchBits")]
    [InlineData("PUT", "/collections/x", """{"sketchBits": 64, "sparsity": 10}""", "sparsity")]
    [InlineData("PUT", "/collections/x", """{"sparsity": 0}""", "sparsity")]
    [InlineData("PUT", "/collections/x", """{"sparsity": 2147483647}""", "sparsity")]
    [InlineData("PUT", "/collections/x", """{"sparsity": 10, "errorProbability": 1.5}""", "errorProbability")]
    [InlineData("PUT", "/collections/x", """{"errorProbability": 0.1}""", "sparsity")]
    [InlineData("PUT", "/collections/x", """{"keepFeatures": false}""", "sketchBits")]
    [InlineData("PUT", "/collections/x", """{"seed": -1}""", "'seed'")]
    [InlineData("PUT", "/collections/x", """{"shards": 0}""", "shards")]
    [InlineData("PUT", "/collections/x", """{"text": {"shingle": 0}}""", "shingle")]
    [InlineData("PUT", "/collections/x", """{"text": {"unit": "words"}}""", "Did you mean 'word'")]
    [InlineData("PUT", "/collections/a%2Fb", "", "name")]
    public async Task Send_BadBody_Is400(string method, string target, object body, string cause) =>
        (await SendUnstoredAsync(method, target, body)).Problem(400, cause);

    [Theory]
    [InlineData("/similar", "threshold")]
    [InlineData("/similar?id=a&treshold=1", "Did you mean 'threshold'")]
    [InlineData("/similar?id=a&measure=jacard", "Did you mean 'jaccard'")]
    [InlineData("/similar?id=a&mode=7", "auto, exact, estimate")]
    [InlineData("/similar?id=a&threshold=80", "threshold")]
    [InlineData("/similar?id=a&threshold=-1&measure=hamming", "threshold")]
    [InlineData("/similar?id=a&threshold=NaN", "finite")]
    [InlineData("/similar?id=a&threshold=0,8", "'0,8'")]
    [InlineData("/similar?id=a&k=0", "100,000")]
    [InlineData("/similar?id=a&k=100001", "100,000")]
    [InlineData("/similar?id=a&k=99999999999", "'k'")]
    [InlineData("/similar?id=a&k=1&k=2", "more than once")]
    [InlineData("/similar?id=a&text=b", "'id' and 'text'")]
    [InlineData("/similar?indices=1,x", "'x'")]
    [InlineData("/similar?text=%FF", "UTF-8")]
    [InlineData("/similar?id=a&filter=lang", "such as lang:en")]
    [InlineData("/similar?categories=red", "colon")]
    [InlineData("/compare?a=a", "'b' is missing")]
    [InlineData("/documents?limit=0", "'limit'")]
    [InlineData("/documents/%FF", "UTF-8")]
    [InlineData("/collections?all=1", "'all'")]
    public async Task Get_BadParameter_Is400(string target, string cause) =>
        (await SendUnstoredAsync("GET", target)).Problem(400, cause);

    [Theory]
    [InlineData("GET", "/similar?id=nobody", null, "nobody")]
    [InlineData("GET", "/compare?a=a&b=nobody", null, "nobody")]
    [InlineData("GET", "/simlar", null, "Did you mean '/similar'")]
    [InlineData("GET", "/documents/a/b", null, "%2F")]
    [InlineData("GET", "/collections/nowhere", null, "nowhere")]
    [InlineData("DELETE", "/collections/nowhere", null, "nowhere")]
    [InlineData("GET", "/documents?collection=nowhere", null, "nowhere")]
    [InlineData("GET", "/documents/a?collection=nowhere", null, "nowhere")]
    [InlineData("DELETE", "/documents/a?collection=nowhere", null, "nowhere")]
    [InlineData("POST", "/documents?collection=nowhere", """{"text": "a"}""", "nowhere")]
    [InlineData("POST", "/documents/batch?collection=nowhere", "[]", "nowhere")]
    [InlineData("GET", "/similar?text=a&collection=nowhere", null, "nowhere")]
    [InlineData("POST", "/similar/batch?collection=nowhere", "[]", "nowhere")]
    [InlineData("GET", "/compare?a=a&b=a&collection=nowhere", null, "nowhere")]
    public async Task Send_UnknownName_Is404(string method, string target, string? body, string cause) =>
        (await SendUnstoredAsync(method, target, body)).Problem(404, cause);

    [Fact]
    public async Task Send_WrongMethod_Is405AndListsTheRightOnes() =>
        (await SendUnstoredAsync("DELETE", "/similar")).Problem(405, "GET, POST");

    private async Task<Reply> SendUnstoredAsync(string method, string target, object? body = null)
    {
        async Task<string> StateAsync() =>
            $"{await service.GetAsync("/documents")} {(await service.GetAsync("/collections")).GetArrayLength()}";
        await service.PostAsync("/documents", """{"id": "a", "text": "the original"}""");
        var before = await StateAsync();

        var reply = await service.SendAsync(method, target, body);

        Assert.Equal(before, await StateAsync());
        return reply;
    }
}

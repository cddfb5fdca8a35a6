using System.Net;
using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed class SafetyTests(Site site)
{
    [Fact]
    public async Task Markup_InIdsAndMetadata_IsTextInEveryViewAndFitsAPhone()
    {
        const string Preview = "<script>document.title = 'run'</script>";
        string[] ids = ["<img src=x onerror=alert(1)>", $"a/b?c#d%2F&\"'<i>{new string('w', 300)}"];
        var metadata = new Dictionary<string, object>
        {
            ["preview"] = Preview,
            ["<b>key</b>"] = new { value = $"<u>{new string('w', 300)}</u>" },
        };
        await site.Service.StoreAsync(
            "markup",
            ids.Select(id => new
            {
                id,
                text = "red fox",
                metadata,
            })
        );
        await using var tab = await site.OpenAsync("/#/search?collection=markup&q=fox");
        await tab.Page.SetViewportSizeAsync(360, 1600);

        async Task AllIsTextAsync(string landmark)
        {
            await tab.ShowsAsync(landmark);
            await Expect(tab.Page.Locator(".preview")).ToHaveTextAsync([Preview, Preview]);
            await Expect(tab.Page.Locator(".chips li"))
                .ToContainTextAsync(["<b>key</b> {\"value\":\"<u>w", "<b>key</b>"]);
            Assert.Equal(ids, (await tab.Ids.AllTextContentsAsync()).Order(StringComparer.Ordinal));
            Assert.Equal(0, await tab.Main.Locator("img, script, b, i, u").CountAsync());
            Assert.Equal(
                0,
                await tab.Page.EvaluateAsync<int>(
                    "document.documentElement.scrollWidth - document.documentElement.clientWidth"
                )
            );
        }

        await AllIsTextAsync("2 results");
        await tab.Link("Duplicates").ClickAsync();
        await AllIsTextAsync("1 duplicate in 1 group");
        await tab.Page.Locator(".row .side").ClickAsync();
        await AllIsTextAsync("True value");
        await tab.Link("Clusters").ClickAsync();
        await tab.Button("Find clusters").ClickAsync();
        await AllIsTextAsync("1 cluster of 2 documents");
    }

    [Fact]
    public async Task Key_WhenNeeded_IsAskedForUntilItWillDoAndNeverShown()
    {
        await using var service = await RunningService.StartAsync(
            "--BinSketch:Auth:WriteKey=w-secret",
            "--BinSketch:Auth:ReadKey=r-secret"
        );
        await using var tab = await site.OpenAsync("/#/import", service);
        async Task AnswerAsync(string reason, string key)
        {
            await Expect(tab.Page.GetByRole(AriaRole.Dialog)).ToContainTextAsync(reason);
            await tab.Page.Keyboard.TypeAsync($"{key}\n");
        }

        await tab.Button("Cancel").ClickAsync();
        await tab.Button("Try again").ClickAsync();
        await AnswerAsync("needs a key", "guess");
        await AnswerAsync("is wrong", "r-secret");
        await tab.DropAsync("two.jsonl", "{\"id\": \"a\", \"text\": \"red\"}\n{\"id\": \"b\", \"text\": \"red\"}\n");
        await AnswerAsync("needs the write key", "w-secret");

        Assert.Equal(["keep,id,score", "a,b,1"], await tab.DownloadCsvAsync());
        await tab.Link("a").ClickAsync();
        await tab.Page.ReloadAsync();
        await tab.ShowsAsync("X-Api-Key: $BINSKETCH_KEY");
        Assert.DoesNotContain("secret", tab.Page.Url + await tab.Page.ContentAsync(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("/", "text/html")]
    [InlineData("/page/api/http.js", "text/javascript")]
    [InlineData("/page/icon.svg", "image/svg+xml")]
    public async Task File_OfThePage_HasTheStrictPolicyAndIsRevalidated(string path, string mediaType)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var file = await site.Service.Client.GetAsync(path, cancellation);
        using var again = await site.Service.Client.SendAsync(
            new(HttpMethod.Get, path) { Headers = { IfNoneMatch = { file.Headers.ETag! } } },
            cancellation
        );

        var policy = file.Headers.GetValues("Content-Security-Policy").Single().Split("; ");
        Assert.Contains("default-src 'none'", policy);
        Assert.Contains("require-trusted-types-for 'script'", policy);
        Assert.All(policy, directive => Assert.Matches("^[a-z-]+ '(none|self|script)'$", directive));
        Assert.Equal(
            (mediaType, HttpStatusCode.NotModified),
            (file.Content.Headers.ContentType?.MediaType, again.StatusCode)
        );
    }

    [Theory]
    [InlineData("/page/")]
    [InlineData("/page/PageRoutes.cs")]
    [InlineData("/page/..%2Fappsettings.json")]
    public async Task File_NotOfThePage_IsNotFound(string path) =>
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await site.Service.Client.GetAsync(path, TestContext.Current.CancellationToken)).StatusCode
        );
}

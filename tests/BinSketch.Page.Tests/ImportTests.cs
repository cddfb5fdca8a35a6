using System.Text.RegularExpressions;
using BinSketch.Page.Tests.Harness;

namespace BinSketch.Page.Tests;

public sealed partial class ImportTests(Site site)
{
    [Fact]
    public async Task Drop_WithABadLineOnAnotherView_NamesTheLineAndCanSkipIt()
    {
        await site.Service.StoreAsync("other", [new { text = "red" }]);
        await using var tab = await site.OpenAsync("/#/search?collection=other");

        await tab.DropAsync(
            "my notes.jsonl",
            "{\"id\": \"a\", \"text\": \"red fox\"}\n{oops\n{\"id\": \"b\", \"text\": \"Red fox!\"}\n"
        );

        await Expect(tab.Alert).ToContainTextAsync("Line 2");
        Assert.DoesNotContain(
            "my-notes",
            (await site.Service.GetAsync("collections")).ToString(),
            StringComparison.Ordinal
        );
        await Expect(tab.Alert).ToContainTextAsync("“Skip bad lines”");
        await Expect(tab.Alert).Not.ToContainTextAsync(FlagOrParameter());
        await tab.Button("Skip bad lines").ClickAsync();
        await tab.ShowsAsync("1 duplicate in 1 group");
        await Expect(tab.Page.Locator(".lines strong")).ToHaveTextAsync(["Line 2"]);
        await Expect(tab.Page.Locator(".preview")).ToHaveTextAsync(["red fox", "Red fox!"]);
        Assert.Equal(2, (await site.Service.GetAsync("collections/my-notes")).GetProperty("documents").GetInt32());
    }

    [Fact]
    public async Task Choose_AnAmbiguousFileWithoutPreviews_PointsToTheOptionAndTriesAgain()
    {
        await site.Service.StoreAsync("ambiguous", []);
        await using var tab = await site.OpenAsync("/#/import?collection=ambiguous");
        await tab.Field("Keep the first 200 characters as a preview").UncheckAsync();

        var chooser = await tab.Page.RunAndWaitForFileChooserAsync(() => tab.Button("Choose a file").ClickAsync());
        var table =
            "key,body\na,The quick brown fox jumps over the lazy dog today.\n"u8
            + "b,A slow green turtle walks under the old bridge at night.\n"u8;
        await chooser.SetFilesAsync(
            new FilePayload
            {
                Name = "posts.csv",
                MimeType = "text/csv",
                Buffer = table.ToArray(),
            }
        );

        await Expect(tab.Field("Text column")).ToHaveClassAsync("named");
        await Expect(tab.Alert).ToContainTextAsync("“Text column: body”");
        await Expect(tab.Alert).Not.ToContainTextAsync(FlagOrParameter());
        await tab.Field("Id column").FillAsync("key");
        await tab.Button("Text column: body").ClickAsync();
        await tab.ShowsAsync("No duplicates");
        var stored = await site.Service.GetAsync("documents/a?collection=ambiguous");
        Assert.Equal((9, false), (stored.GetProperty("size").GetInt32(), stored.TryGetProperty("metadata", out _)));
    }

    [Fact]
    public async Task Import_UnderWay_OutlivesAnotherViewAndCanBeCancelled()
    {
        await site.Service.StoreAsync("slow", []);
        await using var tab = await site.OpenAsync("/#/import?collection=slow");

        // The upload reaches the real service, but at this rate it would take far longer than any wait of the test.
        await tab.LimitUploadsAsync(bytesPerSecond: 2000);

        var lines = string.Concat(Enumerable.Repeat("{\"text\": \"red\"}\n", 200_000));
        await tab.Page.RunAndWaitForRequestAsync(() => tab.DropAsync("slow.jsonl", lines), "**/imports?*");
        await Expect(tab.Page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await tab.Link("Search").ClickAsync();
        await tab.Link("Import a file").ClickAsync();
        await tab.Button("Cancel").ClickAsync();

        await tab.ShowsAsync("The import was cancelled.");
        Assert.Equal(0, (await site.Service.GetAsync("collections/slow")).GetProperty("documents").GetInt32());
    }

    [GeneratedRegex(@"--[a-z]|[a-z]=|'[a-z]+[A-Z]|BinSketch:")]
    private static partial Regex FlagOrParameter();
}

namespace BinSketch.Service.Tests.Manual;

public sealed class LinkTests
{
    [Fact]
    public void RelativeLinks_InEveryPage_LeadToAFileAndAHeading()
    {
        var broken =
            from page in MarkdownPage.All
            from link in page.RelativeLinks
            where !Resolves(page, link)
            select $"{page.Name}: {link}";

        var report = string.Join('\n', broken);
        Assert.True(report.Length == 0, report);
    }

    [Fact]
    public void Readme_EveryPageOfTheManual_IsLinked()
    {
        var linked = new MarkdownPage("README.md").RelativeLinks.Select(link => link.Split('#')[0]);
        var manual = MarkdownPage
            .All.Select(page => page.Name)
            .Where(name => name.StartsWith("docs/", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(manual);
        Assert.Empty(manual.Except(linked));
    }

    [Theory]
    [InlineData("../reference/api.md#documents", true)]
    [InlineData("#remove-a-test-set", true)]
    [InlineData("../reference/api.md#no-such-heading", false)]
    [InlineData("api.md", false)]
    public void Link_FromAGuide_ResolvesOnlyIfItsTargetExists(string link, bool expected) =>
        Assert.Equal(expected, Resolves(new MarkdownPage("docs/guides/corpus.md"), link));

    private static bool Resolves(MarkdownPage page, string link)
    {
        var parts = link.Split('#');
        var source = Path.Join(MarkdownPage.Root, page.Name);
        var target = parts[0] == "" ? source : Path.GetFullPath(parts[0], Path.GetDirectoryName(source)!);
        return Path.Exists(target) && (parts.Length == 1 || MarkdownPage.At(target).Anchors.Contains(parts[1]));
    }
}

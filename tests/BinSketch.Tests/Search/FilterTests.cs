namespace BinSketch.Tests.Search;

public class FilterTests
{
    private const string Json = """
        {"lang": "en", "year": 2024, "ok": true, "tags": ["x", 7, ["deep"], {"lang": "fr"}], "nested": {"lang": "de"},
         "caf\u00e9": "\u0041", "broken": "\ud800", "\ud800": "v", "last": ""}
        """;

    [Theory]
    [InlineData("lang", "en", true)]
    [InlineData("lang", "EN", false)]
    [InlineData("year", "2024", true)]
    [InlineData("ok", "true", true)]
    [InlineData("tags", "x", true)]
    [InlineData("tags", "7", true)]
    [InlineData("tags", "deep", false)]
    [InlineData("lang", "fr", false)]
    [InlineData("lang", "de", false)]
    [InlineData("café", "A", true)]
    [InlineData("broken", "v", false)]
    [InlineData("last", "", true)]
    [InlineData("lan", "gen", false)]
    public void Search_WithAFilter_MatchesTopLevelScalarsAndArrayMembers(string key, string value, bool matches)
    {
        var collection = new SketchCollection();
        var content = Content.FromIndices(1);
        collection.AddRange([
            new("none", content),
            new("full", content, Metadata.Parse(Json)),
            new("empty", content, Metadata.Parse("{}")),
        ]);

        var answer = collection.Search(new() { Query = content, Filter = [new(key, value)] });

        Assert.Equal(matches ? [Json] : [], answer.Results.Select(result => result.Metadata.ToString()));
    }
}

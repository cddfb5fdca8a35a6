using System.Text.Json;

namespace BinSketch.Tests.Scoring;

/// <summary>A request forwards its properties to one value, and must still behave as a plain record.</summary>
public class ComparisonOptionsTests
{
    private const string Weights = """ "Measure": 7, "Alpha": 0.9, "Beta": 0.1, "Threshold": 0.5 """;

    [Theory]
    [InlineData(typeof(SearchRequest), """{"Mode": 2, """)]
    [InlineData(typeof(ClassifyRequest), """{"Mode": 2, "Query": null, "Label": "topic", """)]
    [InlineData(typeof(PairsRequest), """{"Mode": 2, """)]
    [InlineData(typeof(KnnRequest), """{"Mode": 2, """)]
    [InlineData(typeof(DuplicatesRequest), """{"Mode": 2, """)]
    [InlineData(typeof(SkipSimilar), "{")]
    public void Request_AsJsonAndText_HasItsOwnPropertiesAndNoOther(Type type, string start)
    {
        var given = JsonElement.Parse(start + Weights + "}");

        var request = given.Deserialize(type);
        var written = JsonSerializer.SerializeToElement(request, type);

        Assert.All(given.EnumerateObject(), property =>
            Assert.Equal(property.Value.GetRawText(), written.GetProperty(property.Name).GetRawText())
        );
        Assert.DoesNotContain("Comparison", $"{written} {request}", StringComparison.Ordinal);
    }

    [Fact]
    public void With_OneProperty_ChangesThatAloneAndOnlyInTheCopy()
    {
        var rule = new SkipSimilar(0.5, Measure.Tversky) { Alpha = 0.9, Beta = 0.1 };

        var copy = rule with { Alpha = 0.2 };

        Assert.Equal("SkipSimilar { Threshold = 0.5, Measure = Tversky, Alpha = 0.9, Beta = 0.1 }", rule.ToString());
        Assert.Equal((0.5, Measure.Tversky, 0.2, 0.1), (copy.Threshold, copy.Measure, copy.Alpha, copy.Beta));
        Assert.NotEqual(rule, copy);
        Assert.Equal(rule, copy with { Alpha = 0.9 });
    }
}

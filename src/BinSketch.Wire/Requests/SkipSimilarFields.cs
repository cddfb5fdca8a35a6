using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>The URL parameters by which a write or an import leaves near-copies out.</summary>
internal static class SkipSimilarFields
{
    private static readonly Field<double> Threshold = new(
        "skipSimilar",
        FieldTypes.Number,
        "Do not store a document that meets this threshold against one with another id."
    );

    private static readonly Field<Measure> Measure = new(
        "measure",
        FieldTypes.Enum<Measure>(),
        "The measure for `skipSimilar`, with the new document as the query; `jaccard` if absent."
    );

    private static readonly FieldTable<SkipSimilar> Table = new FieldTable<SkipSimilar>(new(Threshold: 0))
        .With(Threshold, rule => rule.Threshold, (rule, value) => rule with { Threshold = value })
        .WithComparison(rule => rule.Comparison, (rule, value) => rule with { Comparison = value }, Measure);

    public static Field[] Fields { get; } = Table.Fields;

    /// <summary>Null if the URL has no threshold. It must then have none of the other parameters.</summary>
    public static SkipSimilar? ReadUrl(UrlValues url)
    {
        var rule = Table.ReadUrl(url);
        if (url.Has(Threshold))
        {
            return rule;
        }

        if (Array.Find(Fields, url.Has) is { } stray)
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option(stray.Name)} applies only to {Mention.Option("skipSimilar")}. "
                    + $"Add a threshold, such as {Mention.Set("skipSimilar", "0.9")}, or leave it out."
            );
        }

        return null;
    }

    public static IEnumerable<(string Name, string Text)> WriteUrl(SkipSimilar? rule) =>
        rule is null ? [] : Table.WriteUrl(rule);
}

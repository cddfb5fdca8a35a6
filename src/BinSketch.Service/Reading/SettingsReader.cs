using System.Text.Json;
using BinSketch.Wire.Json;

namespace BinSketch.Service.Reading;

/// <summary>Reads a collection's settings from JSON. The library checks their ranges and how they combine.</summary>
internal static class SettingsReader
{
    private static readonly FieldSet Fields = new(
        "seed",
        "sketchBits",
        "sparsity",
        "errorProbability",
        "keepFeatures",
        "text",
        "shards"
    );
    private static readonly FieldSet TextFields = new("unit", "shingle");

    public static CollectionSettings Read(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "The settings", """a JSON object, such as {"seed": 42}""");
        var settings = new CollectionSettings();
        var seen = 0u;
        while (Fields.Next(ref json, ref seen) is { } field)
        {
            settings = field switch
            {
                "seed" => settings with { Seed = json.Unsigned("'seed'") },
                "sketchBits" => settings with { SketchBits = json.Integer("'sketchBits'") },
                "sparsity" => settings with { Sparsity = json.Integer("'sparsity'") },
                "errorProbability" => settings with { ErrorProbability = json.Number("'errorProbability'") },
                "keepFeatures" => settings with { KeepFeatures = json.Boolean("'keepFeatures'") },
                "shards" => settings with { Shards = json.Integer("'shards'") },
                _ => settings with { Text = ReadText(ref json) },
            };
        }

        return settings;
    }

    private static TextOptions ReadText(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "'text'", """an object, such as {"unit": "word", "shingle": 3}""");
        var text = new TextOptions();
        var seen = 0u;
        while (TextFields.Next(ref json, ref seen) is { } field)
        {
            text =
                field == "unit"
                    ? text with
                    {
                        Unit = json.Name<TextUnit>("unit"),
                    }
                    : text with
                    {
                        Shingle = json.Integer("'shingle'"),
                    };
        }

        return text;
    }
}

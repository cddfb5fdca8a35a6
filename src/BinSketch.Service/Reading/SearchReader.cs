using System.Text.Json;
using BinSketch.Wire.Json;

namespace BinSketch.Service.Reading;

/// <summary>Reads searches and comparisons from JSON. The library checks the ranges of their values.</summary>
internal static class SearchReader
{
    private static readonly FieldSet QueryFields = new(["id", .. ContentReader.Fields]);
    private static readonly FieldSet SearchFields = new([
        "id",
        .. ContentReader.Fields,
        "measure",
        "threshold",
        "k",
        "mode",
        "filter",
    ]);
    private static readonly FieldSet PairFields = new("a", "b");

    public static SearchRequest Read(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "A search", """a JSON object, such as {"id": "a", "k": 5}""");
        var search = new SearchRequest();
        string? source = null;
        var seen = 0u;
        while (SearchFields.Next(ref json, ref seen) is { } field)
        {
            search = field switch
            {
                "measure" => search with { Measure = json.Name<Measure>("measure") },
                "threshold" => search with { Threshold = json.Number("'threshold'") },
                "k" => search with { K = json.Integer("'k'") },
                "mode" => search with { Mode = json.Name<SearchMode>("mode") },
                "filter" => search with { Filter = FilterReader.Read(ref json) },
                _ => search with { Query = ReadQueryField(ref json, field, ref source) },
            };
        }

        return search;
    }

    public static (Query A, Query B) ReadPair(ref Utf8JsonReader json)
    {
        const string Example = """{"a": {"id": "a"}, "b": {"text": "a fox"}}""";
        json.Expect(JsonTokenType.StartObject, "A comparison", $"a JSON object, such as {Example}");
        Query? a = null,
            b = null;
        var seen = 0u;
        while (PairFields.Next(ref json, ref seen) is { } field)
        {
            try
            {
                (field == "a" ? ref a : ref b) = ReadQuery(ref json);
            }
            catch (BinSketchException error)
            {
                throw error.At($"In '{field}'");
            }
        }

        return a is null || b is null
            ? throw BinSketchException.Invalid(
                $"'{(a is null ? "a" : "b")}' is missing. Give both sets, as in {Example}."
            )
            : (a, b);
    }

    private static Query ReadQuery(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "A query", """a JSON object, such as {"id": "a"}""");
        Query? query = null;
        string? source = null;
        var seen = 0u;
        while (QueryFields.Next(ref json, ref seen) is { } field)
        {
            query = ReadQueryField(ref json, field, ref source);
        }

        return query
            ?? throw BinSketchException.Invalid(
                "The query is empty. Give one of 'id', 'indices', 'tokens', 'text' and 'categories'."
            );
    }

    private static Query ReadQueryField(ref Utf8JsonReader json, string field, ref string? source)
    {
        ContentReader.Claim(ref source, field);
        return field == "id" ? Query.FromId(json.Id()) : ContentReader.Read(ref json, field);
    }
}

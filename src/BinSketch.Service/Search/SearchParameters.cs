using System.Globalization;
using BinSketch.Service.Http;
using BinSketch.Wire.Json;
using Microsoft.OpenApi;

namespace BinSketch.Service.Search;

/// <summary>A search as a URL gives it.</summary>
internal static class SearchParameters
{
    private static readonly Parameter Id = new(
        "id",
        "Search with this stored document, which is left out of its own results."
    )
    {
        Example = "a",
    };
    private static readonly Parameter Indices = new("indices", "Or with these unsigned integers, separated by commas.");
    private static readonly Parameter Tokens = new("tokens", "Or with these strings.") { Repeats = true };
    private static readonly Parameter Text = new("text", "Or with this text.");
    private static readonly Parameter Categories = new("categories", "Or with these pairs, each as `column:value`.")
    {
        Repeats = true,
    };
    private static readonly Parameter Measure = new("measure", "How sets are compared; `jaccard` if absent.")
    {
        Choices = EnumNames.Of<Measure>(),
        Example = "jaccard",
    };
    private static readonly Parameter Threshold = new(
        "threshold",
        "The lowest score; for `hamming`, the greatest distance. Inclusive.",
        JsonSchemaType.Number
    )
    {
        Example = "0.8",
    };
    private static readonly Parameter K = new(
        "k",
        "At most this many results, up to 100,000; if absent, 10, or 1,000 with a threshold.",
        JsonSchemaType.Integer
    );
    private static readonly Parameter Mode = new(
        "mode",
        "`auto` (if absent): true scores at bounded cost. `exact`: the brute-force answer. `estimate`: sketches only."
    )
    {
        Choices = EnumNames.Of<SearchMode>(),
    };
    private static readonly Parameter Filter = new(
        "filter",
        "Conditions on metadata, each as `key:value`. All must hold."
    )
    {
        Repeats = true,
    };

    private static readonly Parameter[] Sources = [Id, Indices, Tokens, Text, Categories];

    public static Parameter[] All => [.. Sources, Measure, Threshold, K, Mode, Filter];

    public static SearchRequest Read(UrlParameters url) =>
        new()
        {
            Query = ReadQuery(url),
            Measure = url.Name<Measure>(Measure) ?? default,
            Threshold = url.Number(Threshold),
            K = url.Integer(K),
            Mode = url.Name<SearchMode>(Mode) ?? default,
            Filter = [.. url.All(Filter).Select(pair => Split(Filter, pair))],
        };

    private static Query? ReadQuery(UrlParameters url)
    {
        string? source = null;
        foreach (var parameter in Sources)
        {
            if (url.Text(parameter) is not null)
            {
                ContentReader.Claim(ref source, parameter.Name);
            }
        }

        return source switch
        {
            null => null,
            "id" => Query.FromId(url.Required(Id)),
            "indices" => Content.FromIndices(ReadIndices(url.Required(Indices))),
            "tokens" => Content.FromTokens(url.All(Tokens)),
            "text" => Content.FromText(url.Required(Text)),
            _ => Content.FromCategories(
                url.All(Categories).Where(pair => pair != "").Select(pair => Split(Categories, pair))!
            ),
        };
    }

    private static ulong[] ReadIndices(ReadOnlySpan<char> list)
    {
        if (list.IsWhiteSpace())
        {
            return [];
        }

        var indices = new ulong[list.Count(',') + 1];
        var count = 0;
        foreach (var range in list.Split(','))
        {
            if (
                !ulong.TryParse(
                    list[range].Trim(),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out indices[count++]
                )
            )
            {
                throw UrlParameters.Mismatch(
                    Indices,
                    $"whole numbers from 0 to {ulong.MaxValue} with commas between them",
                    list[range]
                );
            }
        }

        return indices;
    }

    /// <summary>A JSON object has a colon too, but splitting it there would silently match nothing.</summary>
    private static KeyValuePair<string, string> Split(Parameter parameter, string pair) =>
        pair.IndexOf(':', StringComparison.Ordinal) is >= 0 and var colon
        && !pair.StartsWith("{\"", StringComparison.Ordinal)
            ? new(pair[..colon], pair[(colon + 1)..])
            : throw UrlParameters.Mismatch(
                parameter,
                $"a name, a colon and a value, as in {parameter.Name}=lang:en",
                pair
            );
}

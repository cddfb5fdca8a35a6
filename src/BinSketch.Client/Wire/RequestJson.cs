using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Client.Wire;

/// <summary>Writes the bodies of requests. The service judges their values.</summary>
internal static partial class RequestJson
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static HttpContent Of(Document document) => Body(json => Write(json, document));

    public static HttpContent Of(IEnumerable<Document> documents) => Body(json => WriteArray(json, documents, Write));

    public static HttpContent Of(SearchRequest request) => Body(json => Write(json, request));

    public static HttpContent Of(IEnumerable<SearchRequest> requests) =>
        Body(json => WriteArray(json, requests, Write));

    public static HttpContent Of(Query a, Query b) =>
        Body(json =>
        {
            json.WriteStartObject();
            json.WriteStartObject("a");
            json.WriteQuery(a ?? throw new ArgumentNullException(nameof(a)));
            json.WriteEndObject();
            json.WriteStartObject("b");
            json.WriteQuery(b ?? throw new ArgumentNullException(nameof(b)));
            json.WriteEndObject();
            json.WriteEndObject();
        });

    public static HttpContent Of(CollectionSettings settings) =>
        Body(json =>
        {
            json.WriteStartObject();
            if (settings.Seed is { } seed)
            {
                json.WriteNumber("seed", seed);
            }

            json.WriteIfGiven("sketchBits", settings.SketchBits);
            json.WriteIfGiven("sparsity", settings.Sparsity);
            json.WriteIfGiven("errorProbability", settings.ErrorProbability);
            json.WriteIfGiven("shards", settings.Shards);
            json.WriteBoolean("keepFeatures", settings.KeepFeatures);
            json.WriteStartObject("text");
            json.WriteString("unit", Name(settings.Text.Unit));
            json.WriteNumber("shingle", settings.Text.Shingle);
            json.WriteEndObject();
            json.WriteEndObject();
        });

    public static void Write(Utf8JsonWriter json, Document document)
    {
        ArgumentNullException.ThrowIfNull(document?.Content, nameof(document));
        json.WriteStartObject();
        if (document.Id is { } id)
        {
            json.WriteId(id);
        }

        json.WriteContent(document.Content);
        if (document.Metadata is { } metadata)
        {
            json.WritePropertyName("metadata");
            json.WriteRawValue(metadata.Utf8Json, skipInputValidation: true);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, SearchRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        json.WriteStartObject();
        if (request.Query is { } query)
        {
            json.WriteQuery(query);
        }

        json.WriteCriteria(request.Measure, request.Mode, request.Threshold, request.Filter);
        json.WriteIfGiven("k", request.K);
        json.WriteEndObject();
    }

    private static void WriteCriteria(
        this Utf8JsonWriter json,
        Measure measure,
        SearchMode mode,
        double? threshold,
        IReadOnlyList<KeyValuePair<string, string>> filter
    )
    {
        json.WriteString("measure", Name(measure));
        json.WriteString("mode", Name(mode));
        json.WriteIfGiven("threshold", threshold);
        json.WriteStartObject("filter");
        foreach (var values in filter.GroupBy(condition => condition.Key, condition => condition.Value))
        {
            json.WritePropertyName(values.Key);
            WriteArray(json, values, (writer, value) => writer.WriteStringValue(value));
        }

        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        ArgumentNullException.ThrowIfNull(items);
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(json, item);
        }

        json.WriteEndArray();
    }

    /// <summary>
    /// JSON has no NaN or infinity. They go as text, so that the service refuses them as it does any value out of
    /// range.
    /// </summary>
    private static void WriteIfGiven(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else if (value is { } other)
        {
            json.WriteString(name, other.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static ReadOnlyMemoryContent Body(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            write(json);
        }

        return new(buffer.WrittenMemory) { Headers = { ContentType = new("application/json") } };
    }
}

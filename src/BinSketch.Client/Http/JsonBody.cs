using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace BinSketch.Client.Http;

/// <summary>Makes the JSON body of a request, in memory.</summary>
internal static class JsonBody
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static HttpContent Of<T>(T request, Action<Utf8JsonWriter, T> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            write(json, request);
        }

        return new ReadOnlyMemoryContent(buffer.WrittenMemory) { Headers = { ContentType = new("application/json") } };
    }

    public static HttpContent OfBatch<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        ArgumentNullException.ThrowIfNull(items);
        return Of(items, WriteArray);

        void WriteArray(Utf8JsonWriter json, IEnumerable<T> entries)
        {
            json.WriteStartArray();
            foreach (var entry in entries)
            {
                write(json, entry);
            }

            json.WriteEndArray();
        }
    }
}

using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace BinSketch;

/// <summary>
/// Reads and writes <see cref="Metadata"/> byte for byte. It is public so that generated serializers can use it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MetadataConverter : JsonConverter<Metadata>
{
    /// <inheritdoc/>
    public override Metadata Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Metadata.Parse(JsonMarshal.GetRawUtf8Value(JsonElement.ParseValue(ref reader)));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Metadata value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.Utf8Json, skipInputValidation: true);
}

using System.Globalization;
using System.Text.Json;

namespace BinSketch.Wire.Fields;

/// <summary>What the OpenAPI document needs to know about the values of a field.</summary>
internal abstract class FieldType
{
    /// <summary>The .NET type that has the same JSON schema as a value.</summary>
    public abstract Type SchemaType { get; }

    /// <summary>For a nested object, its fields. They replace <see cref="SchemaType"/>.</summary>
    public virtual IBodySchema? Nested => null;

    /// <summary>For an enum, the names of its members.</summary>
    public virtual IReadOnlyList<string>? Choices => null;

    /// <summary>Whether a URL may give the parameter more than once, to make a list.</summary>
    public virtual bool Repeats => false;
}

/// <summary>
/// Reads and writes one kind of value, in JSON and in URLs. A type overrides the directions that requests use.
/// A reader refuses a malformed value with an error that names the field; the engine checks ranges.
/// </summary>
internal abstract class FieldType<TValue> : FieldType
{
    public override Type SchemaType => typeof(TValue);

    /// <summary>Reads the value that the reader is on, which is not null.</summary>
    public virtual TValue ReadJson(ref Utf8JsonReader json, string name) => throw new NotSupportedException();

    public virtual void WriteJson(Utf8JsonWriter json, TValue value) => throw new NotSupportedException();

    /// <summary>Reads the decoded texts of a parameter: exactly one, unless the type repeats.</summary>
    public virtual TValue ReadUrl(IReadOnlyList<string> texts, string name) => throw new NotSupportedException();

    /// <summary>The texts of the parameter, not yet percent-encoded.</summary>
    public virtual IEnumerable<string> WriteUrl(TValue value) =>
        [Convert.ToString(value, CultureInfo.InvariantCulture)!];
}

using System.Text.Json;

namespace BinSketch.Wire.Fields;

/// <summary>Connects a field to the property of a request that holds its value.</summary>
internal abstract class FieldBinding<TRequest>
{
    public abstract Field Field { get; }

    public abstract bool HasValue(TRequest request);

    /// <summary>Returns a copy of the request with the value that the reader is on.</summary>
    public abstract TRequest ReadJson(ref Utf8JsonReader json, TRequest request);

    /// <summary>Returns a copy of the request with the value of a parameter that the URL has.</summary>
    public abstract TRequest ReadUrl(UrlValues url, TRequest request);

    /// <summary>Writes the name and the value, which the request must have.</summary>
    public abstract void WriteJson(Utf8JsonWriter json, TRequest request);

    /// <summary>The parameter's texts for the value, which the request must have.</summary>
    public abstract IEnumerable<string> WriteUrl(TRequest request);
}

/// <inheritdoc/>
internal sealed class FieldBinding<TRequest, TValue>(
    Field<TValue> definition,
    Func<TRequest, bool> hasValue,
    Func<TRequest, TValue> get,
    Func<TRequest, TValue, TRequest> set
) : FieldBinding<TRequest>
{
    public override Field Field => definition;

    public override bool HasValue(TRequest request) => hasValue(request);

    public override TRequest ReadJson(ref Utf8JsonReader json, TRequest request) =>
        set(request, definition.Type.ReadJson(ref json, definition.Name));

    public override TRequest ReadUrl(UrlValues url, TRequest request) => set(request, url.Get(definition));

    public override void WriteJson(Utf8JsonWriter json, TRequest request)
    {
        json.WritePropertyName(definition.Name);
        definition.Type.WriteJson(json, get(request));
    }

    public override IEnumerable<string> WriteUrl(TRequest request) => definition.Type.WriteUrl(get(request));
}

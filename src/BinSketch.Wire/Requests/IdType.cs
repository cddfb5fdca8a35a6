using System.Runtime.CompilerServices;
using System.Text.Json;
using BinSketch.Model;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>A document's id: a string, or in JSON also an integer.</summary>
internal sealed class IdType : FieldType<string>
{
    /// <summary>
    /// Returns an id or a collection's name if it can be sent. Sending would turn some into another one: a URL drops
    /// "..", and JSON replaces a lone surrogate. No service holds such a name.
    /// </summary>
    /// <exception cref="ArgumentException">It is no valid id.</exception>
    public static string RequireValid(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        try
        {
            DocumentId.Validate(name);
            return name;
        }
        catch (BinSketchException error)
        {
            throw new ArgumentException(error.Message, parameter, error);
        }
    }

    public override string ReadJson(ref Utf8JsonReader json, string name) => json.Id();

    public override void WriteJson(Utf8JsonWriter json, string value) =>
        json.WriteStringValue(RequireValid(value, "id"));

    public override string ReadUrl(IReadOnlyList<string> texts, string name) => texts[0];
}

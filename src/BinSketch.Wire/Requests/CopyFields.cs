using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>A new collection to fill from another's kept content.</summary>
/// <param name="To">Its name.</param>
/// <param name="Settings">The settings to change.</param>
internal sealed record CopyRequest(string To, CollectionRequest? Settings);

/// <summary>The body of POST /collections/{name}/copy.</summary>
internal static class CopyFields
{
    private const string Example = """{"to": "phrases", "settings": {"text": {"shingle": 3}}}""";

    private static readonly Field<string> To = new("to", FieldTypes.String, "The name of a new or an empty collection.")
    {
        IfMissing = $"Name the new collection, as in {Example}.",
    };

    private static readonly Field<CollectionRequest> Settings = new(
        "settings",
        FieldTypes.Object(SettingsFields.Body),
        "The settings of the new collection. Those that are left out are its own if it exists, "
            + "and else the original's."
    );

    public static readonly BodyTable<CopyRequest> Body = new(
        new FieldTable<CopyRequest>(new CopyRequest(To: "", Settings: null))
            .With(To, copy => copy.To, (copy, value) => copy with { To = value })
            .With(Settings, copy => copy.Settings, (copy, value) => copy with { Settings = value })
    )
    {
        SchemaName = "CopyBody",
        Description = "A new collection to fill from the kept content of another.",
        Expected = $"a JSON object, such as {Example}",
    };
}

using System.Text.Json;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>The body of PATCH /documents/{id}.</summary>
/// <param name="Metadata">The merge patch. Null removes all metadata.</param>
internal sealed record PatchRequest(Metadata? Metadata);

/// <summary>The bodies of POST /documents/delete and PATCH /documents/{id}.</summary>
internal static class ChangeFields
{
    private static readonly Field<IReadOnlyList<string>> Ids = new(
        "ids",
        new IdsType(),
        "The documents to delete. An id that is not stored is passed over."
    );

    private static readonly Field<MetadataFilter> Filter = SearchFields.Filter with
    {
        Description = "Instead of `ids`: a filter as in a search. It may not be empty.",
    };

    private static readonly Field<Metadata> Metadata = new(
        "metadata",
        new MetadataType(),
        "A JSON merge patch (RFC 7396): its keys are set, and those that are null are removed."
    )
    {
        IfMissing = """Give the keys to change, as in {"metadata": {"lang": "de"}}.""",
    };

    public static readonly BodyTable<DeleteRequest> Delete = new(
        new FieldTable<DeleteRequest>(new())
            .With(Ids, request => request.Ids, (request, value) => request with { Ids = value })
            .With(
                Filter,
                request => new(request.Filter, request.Conditions),
                (request, value) => request with { Filter = value.Equal, Conditions = value.Conditions }
            )
    )
    {
        SchemaName = "DeleteBody",
        Description = "The documents to delete. Give either ids or filter.",
        Expected = """a JSON object, such as {"ids": ["a", "b"]}""",
    };

    public static readonly BodyTable<PatchRequest> Patch = new(
        new FieldTable<PatchRequest>(new(Metadata: null)).With(
            Metadata,
            request => request.Metadata,
            (_, value) => new(value)
        )
    )
    {
        SchemaName = "PatchBody",
        Description = "A change to a document's metadata.",
        Expected = """a JSON object, such as {"metadata": {"lang": "de"}}""",
    };

    /// <summary>In a merge patch, null is not the same as absent.</summary>
    public static PatchRequest ReadPatch(ref Utf8JsonReader json)
    {
        var ahead = json;
        var removesAll =
            ahead.TokenType == JsonTokenType.StartObject
            && ahead.NextKey() == Metadata.Name
            && ahead.TokenType == JsonTokenType.Null
            && ahead.NextKey() is null;
        if (!removesAll)
        {
            return Patch.Read(ref json);
        }

        json = ahead;
        return new(Metadata: null);
    }

    private sealed class IdsType : FieldType<IReadOnlyList<string>>
    {
        public override IReadOnlyList<string> ReadJson(ref Utf8JsonReader json, string name)
        {
            json.Expect(JsonTokenType.StartArray, $"'{name}'", "an array");
            List<string> ids = [];
            while (json.NextItem())
            {
                ids.Add(json.Id());
            }

            return ids;
        }

        public override void WriteJson(Utf8JsonWriter json, IReadOnlyList<string> value) =>
            FieldTypes.Strings.WriteJson(json, [.. value.Select(id => IdType.RequireValid(id))]);
    }
}

using System.Text.Json;
using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>A document, as the body of POST /documents or an entry of a batch.</summary>
internal static class DocumentFields
{
    // The defaults lack content, but MissingSetError refuses any document that stays so.
    private static readonly FieldTable<Document> Table = new FieldTable<Document>(new(Id: null, Content: null!))
        .With(
            new Field<string>("id", new IdType(), "1 to 512 characters, or an integer. Generated if absent."),
            document => document.Id,
            (document, id) => document with { Id = id }
        )
        .WithContent(document => document.Content, (document, content) => document with { Content = content })
        .With(
            new Field<Metadata>(
                "metadata",
                new MetadataType(),
                "Any JSON object up to 16 KB. It is returned as it was sent, and filters look at it."
            ),
            document => document.Metadata,
            (document, metadata) => document with { Metadata = metadata }
        );

    public static readonly BodyTable<Document> Body = new(Table)
    {
        SchemaName = "DocumentBody",
        Description = "A document. Give exactly one of indices, tokens, text, categories and bits.",
        Subject = "A document",
        Expected = """a JSON object, such as {"id": "a", "indices": [3, 17]}""",
        MissingSetError =
            "The document has no content. Give one of 'indices', 'tokens', 'text', 'categories' and 'bits'.",
    };

    /// <summary>Reads a document that is a whole body, and refers the sender of an array to the batch route.</summary>
    public static Document ReadSingle(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.StartArray
            ? throw BinSketchException.Invalid(
                "The body is an array, and this route takes one document. Send it to /documents/batch."
            )
            : Body.Read(ref json);

    public static void Write(Utf8JsonWriter json, Document document)
    {
        ArgumentNullException.ThrowIfNull(document?.Content, nameof(document));
        Body.Write(json, document);
    }
}

using System.Text.Json;
using BinSketch.Wire.Fields;

namespace BinSketch.Wire.Requests;

/// <summary>Two sets to compare.</summary>
internal sealed record ComparisonRequest(Query A, Query B, bool Explain = false);

/// <summary>A comparison, as the URL of GET /compare and the body of POST /compare.</summary>
internal static class ComparisonFields
{
    private const string Example = """{"a": {"id": "a"}, "b": {"text": "a fox"}}""";

    public static readonly Field<string> IdA = IdParameter("a", "The id of one document.");
    public static readonly Field<string> IdB = IdParameter(
        "b",
        "The id of the other, at whose width the two are compared."
    );

    public static readonly Field<bool> Explain = new(
        "explain",
        FieldTypes.Boolean,
        "Adds `shared`: up to 20 features that the two have in common, the rarest first. "
            + "That needs the content of one of them, given or kept."
    );

    // Both fields are required, so the nulls of the defaults are never returned.
    private static readonly FieldTable<ComparisonRequest> Table = new FieldTable<ComparisonRequest>(new(null!, null!))
        .With(QueryField("a", "One set."), pair => pair.A, (pair, value) => pair with { A = value })
        .With(
            QueryField("b", "The other, at whose width the two are compared."),
            pair => pair.B,
            (pair, value) => pair with { B = value }
        )
        .With(Explain, pair => pair.Explain ? true : null, (pair, value) => pair with { Explain = value });

    public static readonly BodyTable<ComparisonRequest> Body = new(Table)
    {
        SchemaName = "ComparisonBody",
        Description = "Two sets to compare.",
        Subject = "A comparison",
        Expected = $"a JSON object, such as {Example}",
    };

    private static Field<string> IdParameter(string name, string description) =>
        new(name, FieldTypes.String, description) { Example = name, IfMissing = $"Add it, as in {name}={name}." };

    private static Field<Query> QueryField(string name, string description) =>
        new(name, new QueryType(), description) { IfMissing = $"Give both sets, as in {Example}." };

    /// <summary>A nested query, whose errors say which of the two it is.</summary>
    private sealed class QueryType : FieldType<Query>
    {
        public override IBodySchema Nested => QueryFields.Body;

        public override Query ReadJson(ref Utf8JsonReader json, string name)
        {
            try
            {
                return QueryFields.Body.Read(ref json)!;
            }
            catch (BinSketchException error)
            {
                throw error.At($"In '{name}'");
            }
        }

        public override void WriteJson(Utf8JsonWriter json, Query value) => QueryFields.Body.Write(json, value);
    }
}

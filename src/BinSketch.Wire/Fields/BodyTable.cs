using System.Text.Json;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Fields;

/// <summary>Reads, writes and describes one kind of request as a JSON object with the fields of a table.</summary>
internal sealed class BodyTable<TRequest>(FieldTable<TRequest> table) : IBodySchema
{
    private readonly FieldSet _names = new([.. table.Fields.Select(field => field.Name)]);

    public required string SchemaName { get; init; }

    public required string Description { get; init; }

    public Type? AnswerType { get; init; }

    /// <summary>What errors call the object, such as "A search".</summary>
    public string Subject { get; init; } = "The body";

    /// <summary>What errors say that it must be, with an example.</summary>
    public required string Expected { get; init; }

    /// <summary>The error for an object in which no field gives a set. Null if it needs no set.</summary>
    public string? MissingSetError { get; init; }

    public IEnumerable<(Field Field, bool HasDefault)> Properties =>
        table.Bindings.Select(binding => (binding.Field, binding.HasValue(table.Defaults)));

    /// <summary>Reads the object that the reader is on. A null field counts as absent.</summary>
    public TRequest Read(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, Subject, Expected);
        var request = table.Defaults;
        Span<bool> given = stackalloc bool[table.Bindings.Length];
        string? setField = null;
        var seen = 0u;
        while (_names.NextIndex(ref json, ref seen) is { } index)
        {
            var binding = table.Bindings[index];
            if (binding.Field.GivesSet)
            {
                ContentReader.Claim(ref setField, binding.Field.Name);
            }

            request = binding.ReadJson(ref json, request);
            given[index] = true;
        }

        RequireFields(given);
        if (setField is null && MissingSetError is not null)
        {
            throw BinSketchException.Invalid(MissingSetError);
        }

        return request;
    }

    /// <summary>Writes every field that has a value. The service checks the values.</summary>
    public void Write(Utf8JsonWriter json, TRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        json.WriteStartObject();
        foreach (var binding in table.Bindings)
        {
            if (binding.HasValue(request))
            {
                binding.WriteJson(json, request);
            }
        }

        json.WriteEndObject();
    }

    private void RequireFields(ReadOnlySpan<bool> given)
    {
        for (var i = 0; i < given.Length; i++)
        {
            if (!given[i] && table.Bindings[i].Field.IsRequired)
            {
                throw table.Bindings[i].Field.Missing();
            }
        }
    }
}

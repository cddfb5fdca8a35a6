namespace BinSketch.Wire.Fields;

/// <summary>A JSON object of a request, as the OpenAPI document describes it.</summary>
internal interface IBodySchema
{
    /// <summary>The name of the schema in the document. Generated clients name their types after it.</summary>
    string SchemaName { get; }

    string Description { get; }

    /// <summary>If answers contain the same object, the record from which its schema is made instead.</summary>
    Type? AnswerType { get; }

    /// <summary>Each field, and whether it has a value when a request leaves it out.</summary>
    IEnumerable<(Field Field, bool HasDefault)> Properties { get; }
}

namespace BinSketch.Wire.Fields;

/// <summary>
/// A named value of a request: a field of a JSON body, a URL parameter, or both. The service, the client and the
/// OpenAPI document all use this one declaration.
/// </summary>
/// <param name="Name">The name in a body and in a URL.</param>
/// <param name="Description">For the OpenAPI document, with names and values in backticks.</param>
internal abstract record Field(string Name, string Description)
{
    public abstract FieldType Type { get; }

    /// <summary>Replaces <see cref="Description"/> where the field is a URL parameter.</summary>
    public string? UrlDescription { get; init; }

    /// <summary>What Swagger UI fills in as the URL parameter. A route's examples must work together.</summary>
    public string? Example { get; init; }

    /// <summary>The advice for a request that lacks this field. Null if the field is optional.</summary>
    public string? IfMissing { get; init; }

    public bool IsRequired => IfMissing is not null;

    /// <summary>Whether this is one of the alternative ways to give a set, of which a request may use one.</summary>
    public bool GivesSet { get; init; }

    /// <summary>Whether this is a segment of the URL's path, not a parameter of its query string.</summary>
    public bool InPath { get; init; }

    public BinSketchException Missing() =>
        BinSketchException.Invalid($"{Mention.Option(Name)} is missing. {IfMissing}");
}

/// <summary>A <see cref="Field"/> with the type of its value.</summary>
internal sealed record Field<TValue> : Field
{
    public Field(string name, FieldType<TValue> type, string description)
        : base(name, description) => Type = type;

    public override FieldType<TValue> Type { get; }
}

namespace BinSketch;

/// <summary>A set to search with or to compare: a stored document, or content given on the spot.</summary>
public sealed class Query
{
    private Query(string? id, Content? content)
    {
        Id = id;
        Content = content;
    }

    internal string? Id { get; }

    internal Content? Content { get; }

    /// <summary>The same as <see cref="FromContent"/>.</summary>
    public static implicit operator Query(Content content) => FromContent(content);

    /// <summary>A stored document. It is left out of its own results.</summary>
    public static Query FromId(string id) => new(id ?? throw new ArgumentNullException(nameof(id)), null);

    /// <summary>Content that need not be stored.</summary>
    public static Query FromContent(Content content) =>
        new(null, content ?? throw new ArgumentNullException(nameof(content)));
}

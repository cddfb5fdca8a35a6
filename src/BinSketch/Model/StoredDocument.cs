using System.Text.Json;

namespace BinSketch;

/// <summary>What a collection holds of a document.</summary>
public sealed record StoredDocument
{
    /// <summary>The document's id.</summary>
    public required string Id { get; init; }

    /// <summary>Its number of distinct features.</summary>
    public required int Size { get; init; }

    /// <summary>The width of its sketch.</summary>
    public required int SketchBits { get; init; }

    /// <summary>The sketch. Bit j is bit (j mod 8) of byte (j div 8).</summary>
    public required byte[] Sketch { get; init; }

    /// <summary>The metadata as it was sent, if any.</summary>
    public Metadata? Metadata { get; init; }

    /// <summary>Its kept content, if that was given as a text.</summary>
    public string? Text { get; init; }

    /// <summary>Its kept content, if that was given as tokens.</summary>
    public IReadOnlyList<string>? Tokens { get; init; }

    /// <summary>Its kept content, if that was given as indices.</summary>
    public IReadOnlyList<ulong>? Indices { get; init; }

    /// <summary>Its kept content, if that was given as categories: an object of columns and their values.</summary>
    public JsonElement? Categories { get; init; }

    /// <summary>Its kept content, if that was given as bits: an array or a string of 0 and 1.</summary>
    public JsonElement? Bits { get; init; }
}

/// <summary>Some of a collection's documents, in id order.</summary>
public sealed record DocumentPage
{
    /// <summary>The documents of this page.</summary>
    public required IReadOnlyList<StoredDocument> Documents { get; init; }

    /// <summary>The id to continue after; null on the last page.</summary>
    public string? Next { get; init; }
}

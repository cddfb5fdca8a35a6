namespace BinSketch;

/// <summary>A document to store.</summary>
/// <param name="Id">1 to 512 characters; an existing id is replaced. Null generates one.</param>
/// <param name="Content">The document's set.</param>
/// <param name="Metadata">Returned with the document, and what filters look at.</param>
public sealed record Document(string? Id, Content Content, Metadata? Metadata = null);

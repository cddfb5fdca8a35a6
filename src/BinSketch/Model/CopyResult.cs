namespace BinSketch;

/// <summary>What the copy of a collection has made.</summary>
/// <param name="Collection">The name of the new collection.</param>
/// <param name="Documents">The number of documents that it was filled with.</param>
public sealed record CopyResult(string Collection, long Documents);

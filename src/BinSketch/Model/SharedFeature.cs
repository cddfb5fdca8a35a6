namespace BinSketch;

/// <summary>A feature that two sets have in common.</summary>
/// <param name="Feature">
/// A word or a shingle as the collection cuts it, a token, an index, or a category as "column: value".
/// </param>
/// <param name="Share">Its part of all that the two have in common, from 0 to 1.</param>
public sealed record SharedFeature(string Feature, double Share);

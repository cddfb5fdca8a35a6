namespace BinSketch.Wire.Results;

/// <summary>The label that a record of a file was given. Without neighbours it has none, and no confidence.</summary>
internal sealed record RecordLabel(string Id, string? Label, double? Confidence);

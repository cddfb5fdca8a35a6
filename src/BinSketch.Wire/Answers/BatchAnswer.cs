namespace BinSketch.Wire.Answers;

/// <summary>The outcome of storing a batch.</summary>
/// <param name="Created">How many documents had a new id.</param>
/// <param name="Replaced">How many took the place of another.</param>
/// <param name="Duplicates">How many were left out as near-copies.</param>
/// <param name="Results">One for each document, in the order sent.</param>
internal sealed record BatchAnswer(int Created, int Replaced, int Duplicates, IReadOnlyList<WriteResult> Results);

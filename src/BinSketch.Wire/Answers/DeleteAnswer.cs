namespace BinSketch.Wire.Answers;

/// <summary>The outcome of deleting many documents.</summary>
/// <param name="Deleted">How many there were.</param>
internal sealed record DeleteAnswer(long Deleted);

namespace BinSketch.Formats.Readers;

/// <summary>What the fingerprints of two files must have in common to be compared.</summary>
/// <param name="Bits">Their length.</param>
/// <param name="Type">How they were made; null if the file does not say.</param>
internal sealed record FingerprintKind(ulong Bits, string? Type = null);

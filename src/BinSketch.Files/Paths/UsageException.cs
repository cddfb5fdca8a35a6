namespace BinSketch.Files.Paths;

/// <summary>Options that parse, but make no sense together. The message names the fix.</summary>
internal sealed class UsageException(string message) : Exception(message);

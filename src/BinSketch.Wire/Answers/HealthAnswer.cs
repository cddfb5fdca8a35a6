namespace BinSketch.Wire.Answers;

/// <summary>A health check that passed.</summary>
/// <param name="Status">Either "live" or "ready".</param>
internal sealed record HealthAnswer(string Status);

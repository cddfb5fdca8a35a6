namespace BinSketch.Passages.Model;

/// <summary>What keeps the work and the results in proportion to the texts.</summary>
internal static class PassageLimits
{
    /// <summary>A passage that more texts have is paired with only the first of them.</summary>
    public const int TextsPerPassage = 50;
}

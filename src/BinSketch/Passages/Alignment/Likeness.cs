namespace BinSketch.Passages.Alignment;

/// <summary>What two stretches of words have in common.</summary>
/// <param name="Weight">That of the stems that they share.</param>
/// <param name="Dice">Twice that weight, over the weight of both stretches.</param>
internal readonly record struct Likeness(float Weight, float Dice)
{
    /// <summary>The least that a passage shares. About twenty words of prose weigh as much.</summary>
    public const float MinWeight = 62;

    /// <summary>What independent paragraphs on one subject reach.</summary>
    private const float ChanceDice = 0.3f;

    private const float MinExcess = 24;

    /// <summary>Only the same words in the same order score more.</summary>
    private const float MaxScore = 0.99f;

    public float Score => Math.Min(MaxScore, Dice);

    /// <summary>The looser a copy is, the longer it must be.</summary>
    public bool IsBeyondChance => Weight >= MinWeight && Weight * (Dice - ChanceDice) >= MinExcess;
}

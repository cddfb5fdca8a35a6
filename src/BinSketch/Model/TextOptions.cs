using System.Text.Json.Serialization;

namespace BinSketch;

/// <summary>What a text is cut into.</summary>
public enum TextUnit
{
    /// <summary>Words; in scripts written without spaces, overlapping character pairs.</summary>
    Word,

    /// <summary>Characters.</summary>
#pragma warning disable CA1720 // The name is that of the HTTP setting.
    Char,
#pragma warning restore CA1720
}

/// <summary>How a collection turns text into features.</summary>
/// <param name="Unit">What the text is cut into.</param>
/// <param name="Shingle">How many consecutive units make one feature, from 1 to 64.</param>
public sealed record TextOptions(TextUnit Unit = TextUnit.Word, int Shingle = 1)
{
    internal const int MaxShingle = 64;

    /// <summary>Whether accents vanish, so that Café is cafe. Marks that spell stay.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool FoldAccents { get; init; }

    /// <summary>Whether symbols count in words, so that C++ is not C#, and an emoji is a word.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Symbols { get; init; }
}

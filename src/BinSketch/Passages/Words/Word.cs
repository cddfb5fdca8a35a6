namespace BinSketch.Passages.Words;

/// <summary>What is known of a word's place in its text.</summary>
[Flags]
internal enum WordMarks : byte
{
    None = 0,

    /// <summary>A full stop or the like stands before it, or an empty line.</summary>
    AfterStop = 1,

    /// <summary>It is the first of its line.</summary>
    AfterLineBreak = 2,

    /// <summary>It starts with a small letter, so it seldom opens a sentence.</summary>
    Lowercase = 4,

    /// <summary>It is capitalised, and so is the word before it in its sentence.</summary>
    ContinuesName = 8,

    /// <summary>It belongs to text that does not count.</summary>
    Ignored = 16,
}

/// <summary>One word of a text. In a script without spaces, each character is a word.</summary>
/// <param name="Hash">That of its letters, without case and accents.</param>
/// <param name="Stem">That of its first letters, which its other forms share.</param>
/// <param name="Start">Its offset in the text, in UTF-16 units.</param>
/// <param name="Length">Its length, in those units.</param>
/// <param name="Marks">What stands before it, and whether it counts.</param>
/// <param name="RarityTenths">Its <see cref="Rarity"/> in tenths.</param>
internal readonly record struct Word(uint Hash, uint Stem, int Start, ushort Length, WordMarks Marks, byte RarityTenths)
{
    public int End => Start + Length;

    /// <summary>The negative natural logarithm of the share of all words that have its stem.</summary>
    public float Rarity => RarityTenths * 0.1f;

    public bool IsIgnored => Marks.HasFlag(WordMarks.Ignored);

    /// <summary>Whether both are the same word, and both count.</summary>
    public bool Matches(in Word other) => Hash == other.Hash && !IsIgnored && !other.IsIgnored;
}

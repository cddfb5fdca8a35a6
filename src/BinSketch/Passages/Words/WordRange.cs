namespace BinSketch.Passages.Words;

/// <summary>Consecutive words of a text, by their indexes. The end is exclusive.</summary>
internal readonly record struct WordRange(int Start, int End)
{
    public int Length => End - Start;

    public static WordRange At(int index) => new(index, index + 1);

    public bool Contains(int index) => Start <= index && index < End;

    /// <summary>The number of words between both. It is negative if they overlap.</summary>
    public int GapTo(WordRange other) => Math.Max(Start, other.Start) - Math.Min(End, other.End);

    /// <summary>The shortest range that holds both.</summary>
    public WordRange Join(WordRange other) => new(Math.Min(Start, other.Start), Math.Max(End, other.End));

    /// <summary>With some more words on each side, as far as <paramref name="bounds"/> has them.</summary>
    public WordRange Widen(int words, WordRange bounds) =>
        new(Math.Max(bounds.Start, Start - words), Math.Min(bounds.End, End + words));
}

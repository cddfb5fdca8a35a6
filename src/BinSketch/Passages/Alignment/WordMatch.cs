using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Words of a document, and the words of another text that they answer to.</summary>
/// <param name="Own">The document's.</param>
/// <param name="Other">The other text's.</param>
/// <param name="Score">As a passage's. It is 0 until it is known.</param>
internal readonly record struct WordMatch(WordRange Own, WordRange Other, float Score = 0)
{
    public bool IsVerbatim => Score == 1;

    /// <summary>Whether another starts within some words of this one's end, in each text.</summary>
    public bool IsFollowedBy(WordMatch next, int words) =>
        Math.Abs(next.Own.Start - Own.End) <= words && Math.Abs(next.Other.Start - Other.End) <= words;

    /// <summary>The shortest match that holds both.</summary>
    public WordMatch Join(WordMatch other) => new(Own.Join(other.Own), Other.Join(other.Other));

    /// <summary>Without some words at each end. Only a verbatim match knows which the other text loses.</summary>
    public WordMatch Trim(int atStart, int atEnd) =>
        this with
        {
            Own = new WordRange(Own.Start + atStart, Own.End - atEnd),
            Other = IsVerbatim ? new WordRange(Other.Start + atStart, Other.End - atEnd) : Other,
        };
}

using BinSketch.Passages.Model;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>
/// Turns a match's words into offsets of the texts. A passage takes in the quotation marks and the punctuation that
/// touch its outer words; a verbatim one only as far as both texts have the same.
/// </summary>
internal sealed class TextEdges(TextList texts, WordStore store)
{
    private const int MaxPunctuation = 4;

    private readonly List<Word> _words = [];

    public Passage PassageOf(int text, int other, WordMatch match)
    {
        var (start, before) = StartOf(text, match.Own.Start);
        var (otherStart, otherBefore) = StartOf(other, match.Other.Start);
        var (end, after) = EndOf(text, match.Own.End - 1);
        var (otherEnd, otherAfter) = EndOf(other, match.Other.End - 1);
        if (match.IsVerbatim)
        {
            before = otherBefore = before[..before.AsSpan().CommonPrefixLength(otherBefore)];
            after = otherAfter = after[..after.AsSpan().CommonPrefixLength(otherAfter)];
        }

        return new Passage(
            start - before.Length,
            end + after.Length,
            otherStart - otherBefore.Length,
            otherEnd + otherAfter.Length,
            Math.Round(match.Score, 3)
        );
    }

    /// <summary>In a script without spaces, the last sentence's full stop touches a word too.</summary>
    private static bool Opens(char mark) => IsMark(mark) && !".,;:!?)]。、，；：！？）」』》".Contains(mark);

    private static bool Closes(char mark) => IsMark(mark) && !"<([（「『《".Contains(mark);

    private static bool IsMark(char mark) => char.IsPunctuation(mark) || char.IsSymbol(mark);

    /// <summary>A word's offset in code points, and what opens it, from the nearest character on.</summary>
    private (int Offset, string Before) StartOf(int text, int index)
    {
        var start = WordAt(text, index).Start;
        var length = Math.Min(MaxPunctuation, start);
        var before = texts.Read(text, start - length, length).Reverse();
        return (texts.CodePointsBefore(text, start), string.Concat(before.TakeWhile(Opens)));
    }

    private (int Offset, string After) EndOf(int text, int index)
    {
        var end = WordAt(text, index).End;
        var length = Math.Min(MaxPunctuation, texts.LengthOf(text) - end);
        return (texts.CodePointsBefore(text, end), string.Concat(texts.Read(text, end, length).TakeWhile(Closes)));
    }

    private Word WordAt(int text, int index) => store.Read(text, WordRange.At(index), _words)[index];
}

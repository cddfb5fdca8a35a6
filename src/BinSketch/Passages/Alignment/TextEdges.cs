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
    private const int MaxKnownEdges = 4096;

    private readonly List<Word> _words = [];

    /// <summary>
    /// A passage that many texts have asks for the same edges again and again, and each may be on disk.
    /// </summary>
    private readonly Dictionary<(int Text, int Index, bool IsEnd), (int Offset, string Marks)> _known = [];

    public Passage PassageOf(int text, int other, WordMatch match)
    {
        var (start, before) = EdgeOf(text, match.Own.Start, isEnd: false);
        var (otherStart, otherBefore) = EdgeOf(other, match.Other.Start, isEnd: false);
        var (end, after) = EdgeOf(text, match.Own.End - 1, isEnd: true);
        var (otherEnd, otherAfter) = EdgeOf(other, match.Other.End - 1, isEnd: true);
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

    private (int Offset, string Marks) EdgeOf(int text, int index, bool isEnd)
    {
        if (_known.Count == MaxKnownEdges)
        {
            _known.Clear();
        }

        if (!_known.TryGetValue((text, index, isEnd), out var edge))
        {
            edge = isEnd ? EndOf(text, index) : StartOf(text, index);
            _known[(text, index, isEnd)] = edge;
        }

        return edge;
    }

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

namespace BinSketch.Files.Reports;

/// <summary>How a piece of a text is shown. Where marks overlap, the later kind wins.</summary>
internal enum PieceKind
{
    /// <summary>It is not in the report, which gives only its length.</summary>
    Omitted,

    /// <summary>It is unmarked, and hidden until the reader opens it.</summary>
    Folded,
    Plain,

    /// <summary>The other record lacks it.</summary>
    Different,

    /// <summary>It is a repeated paragraph that is taken out of the text.</summary>
    Cut,

    /// <summary>It lies in a passage that is not the same word for word.</summary>
    Reworded,

    /// <summary>It lies in such a passage, and the counterpart lacks it.</summary>
    Changed,
    Verbatim,
}

/// <summary>A stretch to be marked, in UTF-16 units. The number is that of the passage which it is.</summary>
internal readonly record struct Mark(int Start, int End, PieceKind Kind, int? Number = null);

/// <summary>A piece of a text that is shown in one way.</summary>
internal sealed record TextPiece(PieceKind Kind, string Text)
{
    /// <summary>The numbers of the passages that start with it.</summary>
    public IReadOnlyList<int> Passages { get; init; } = [];

    /// <summary>The number of characters that an omitted piece stands for.</summary>
    public int Omitted { get; init; }
}

/// <summary>A text as a report shows it: its pieces in order.</summary>
internal sealed record MarkedText(List<TextPiece> Pieces)
{
    /// <summary>The characters that stay in sight on each side of a fold.</summary>
    private const int Context = 160;

    /// <summary>A fold hides at least so many.</summary>
    private const int MinFolded = 200;

    /// <summary>What a piece's tags add to a page, roughly.</summary>
    private const int TagLength = 30;

    /// <summary>Roughly the number of characters that it adds to a page.</summary>
    public int Size => Pieces.Sum(piece => piece.Text.Length + TagLength);

    /// <summary>
    /// Cuts a text at its marks, and folds the long stretches between them. Of a text that is longer than the limit,
    /// those stretches are omitted, as are the middles of marks that take more than their part of the limit.
    /// </summary>
    public static MarkedText Of(string text, IReadOnlyList<Mark> marks, int limit)
    {
        var isWhole = text.Length <= limit;
        var longestMark = isWhole ? limit : Math.Max((2 * Context) + MinFolded, limit / ((2 * marks.Count) + 1));
        var starting = marks
            .Where(mark => mark.Number is not null)
            .ToLookup(mark => mark.Start, mark => mark.Number!.Value);
        List<TextPiece> pieces = [];
        foreach (var (start, end, kind, _) in Stretches(text.Length, marks))
        {
            var isPlain = kind == PieceKind.Plain;
            var kept = isPlain ? Context : longestMark / 2;
            var middle = WordEdge(text, start + Math.Min(kept, end - start));
            var tail = WordEdge(text, end - Math.Min(kept, end - start));
            var isCut = tail - middle >= MinFolded;
            pieces.Add(new(kind, text[start..(isCut ? middle : end)]) { Passages = [.. starting[start]] });
            if (isCut)
            {
                pieces.Add(isWhole ? new(PieceKind.Folded, text[middle..tail]) : Omit(text.AsSpan(middle..tail)));
                pieces.Add(new(kind, text[tail..end]));
            }
        }

        return new(pieces);
    }

    /// <summary>As <see cref="Of"/>, but what follows the limit is omitted, with its marks.</summary>
    public static MarkedText OfStart(string text, IEnumerable<Mark> marks, int limit)
    {
        var end = text.Length <= limit ? text.Length : WordEdge(text, limit);
        var shown = marks.Where(mark => mark.Start < end).Select(mark => mark with { End = Math.Min(mark.End, end) });
        var start = Of(text[..end], [.. shown], end);
        return end == text.Length ? start : new([.. start.Pieces, Omit(text.AsSpan(end))]);
    }

    private static TextPiece Omit(ReadOnlySpan<char> text)
    {
        var characters = 0;
        foreach (var _ in text.EnumerateRunes())
        {
            characters++;
        }

        return new(PieceKind.Omitted, "") { Omitted = characters };
    }

    /// <summary>The stretches between the edges of marks, each with the highest kind that covers it.</summary>
    private static IEnumerable<Mark> Stretches(int length, IReadOnlyList<Mark> marks)
    {
        var edges = marks
            .Select(mark => (Index: mark.Start, mark.Kind, Change: 1))
            .Concat(marks.Select(mark => (Index: mark.End, mark.Kind, Change: -1)))
            .Append((Index: length, Kind: PieceKind.Plain, Change: 0));
        var depths = new int[Enum.GetValues<PieceKind>().Length];
        depths[(int)PieceKind.Plain] = 1;
        var start = 0;
        foreach (var (index, kind, change) in edges.OrderBy(edge => edge.Index))
        {
            if (index > start)
            {
                yield return new(start, index, (PieceKind)Array.FindLastIndex(depths, depth => depth > 0));
                start = index;
            }

            depths[(int)kind] += change;
        }
    }

    /// <summary>The start of the word at an index, if that is near, and never the inside of a character.</summary>
    private static int WordEdge(string text, int index)
    {
        const int Near = 30;
        var from = Math.Max(0, index - Near);
        var space = text.AsSpan(from..index).LastIndexOfAny(' ', '\n');
        if (space >= 0)
        {
            return from + space + 1;
        }

        return index > 0 && index < text.Length && char.IsLowSurrogate(text[index]) ? index - 1 : index;
    }
}

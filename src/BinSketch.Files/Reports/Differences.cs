using BinSketch.Features;

namespace BinSketch.Files.Reports;

/// <summary>Finds the marks for what one text has and another lacks.</summary>
internal static class Differences
{
    /// <summary>
    /// The marks in each of two texts, of which so many characters are shown. Thrice as many are compared.
    /// </summary>
    public static (List<Mark> First, List<Mark> Second) Between(
        string first,
        string second,
        TextOptions options,
        int shown
    )
    {
        if (first == second)
        {
            return ([], []);
        }

        var one = new TextDifference(first[..Math.Min(first.Length, 3 * shown)], options);
        var other = new TextDifference(second[..Math.Min(second.Length, 3 * shown)], options);
        return (one.Lacking(other).ConvertAll(MarkOf), other.Lacking(one).ConvertAll(MarkOf));

        static Mark MarkOf(TextSpan span) => new(span.Start, span.End, PieceKind.Different);
    }

    /// <summary>Items as one text, in which those are marked that some other items lack.</summary>
    public static MarkedText OfItems(IReadOnlyList<string> items, IEnumerable<string> others)
    {
        const string Separator = ", ";
        var known = others.ToHashSet();
        List<Mark> marks = [];
        var start = 0;
        foreach (var item in items)
        {
            if (!known.Contains(item))
            {
                marks.Add(new(start, start + item.Length, PieceKind.Different));
            }

            start += item.Length + Separator.Length;
        }

        return MarkedText.OfStart(string.Join(Separator, items), marks, ReportLimits.TextCharacters);
    }
}

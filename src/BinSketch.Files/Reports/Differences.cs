using BinSketch.Features;

namespace BinSketch.Files.Reports;

/// <summary>Finds the marks for what one text has and another lacks, or has too.</summary>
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

    /// <summary>A reference and a text in which the runs of words are marked that they share.</summary>
    /// <param name="reference">If it is shorter than a run, it is looked for whole.</param>
    /// <param name="text">The text that quotes it.</param>
    /// <param name="options">Its shingle is the length of a run.</param>
    public static (MarkedText Reference, MarkedText Text) SharedRuns(string reference, string text, TextOptions options)
    {
        var words = new TextDifference(reference, options).Units;
        var runs = options with { Shingle = Math.Clamp(words, 1, options.Shingle) };
        var (quoted, quoting) = (new TextDifference(reference, runs), new TextDifference(text, runs));
        return (Marked(reference, quoted.Sharing(quoting)), Marked(text, quoting.Sharing(quoted)));

        static MarkedText Marked(string whole, List<TextSpan> spans)
        {
            var marks = spans
                .Take(ReportLimits.PassagesOfPair)
                .Select(span => new Mark(span.Start, span.End, PieceKind.Verbatim));
            return MarkedText.Of(whole, [.. marks], ReportLimits.TextCharacters);
        }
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

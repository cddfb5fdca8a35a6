using BinSketch.Files.Cutting;

namespace BinSketch.Files.Reports;

/// <summary>What is marked in the groups of a section.</summary>
/// <param name="Legend">The sentence that tells the reader.</param>
/// <param name="Apply">Adds to a group what its records hold, from the ordinal of the first and their contents.</param>
internal sealed record Marking(Html Legend, Func<RecordGroupView, int, List<RecordContent>, RecordGroupView> Apply)
{
    /// <summary>Texts are cut into features as the options say.</summary>
    public static Marking OfDifferences(TextOptions options) =>
        new($"""What the other record lacks is <mark class="different">marked</mark>.""", (group, _, contents) =>
            group.With(contents, options)
        );

    /// <summary>The options' shingle is the length of a run.</summary>
    public static Marking OfRuns(TextOptions options) =>
        new($"""The runs of words that both have are <mark class="verbatim">marked</mark>.""", (group, _, contents) =>
            group with
            {
                Texts =
                [
                    .. contents.Skip(1).Select(other => Differences.SharedRuns(contents[0].Text, other.Text, options)),
                ],
            }
        );

    /// <summary>For groups of one record each.</summary>
    public static Marking OfCuts(ParagraphCuts cuts) =>
        new($"""The paragraphs that are cut are <mark class="cut">struck out</mark>.""", (group, record, contents) =>
            group with
            {
                Only = WithCuts(contents[0].Text, cuts.CutIn(record, contents[0].Text)),
            }
        );

    /// <summary>A long text is shown around its cuts, or if it has too many, from its start.</summary>
    private static MarkedText WithCuts(string text, IEnumerable<Range> paragraphs)
    {
        List<Mark> marks = [.. paragraphs.Select(range => new Mark(range.Start.Value, range.End.Value, PieceKind.Cut))];
        return marks.Count <= ReportLimits.PassagesOfPair
            ? MarkedText.Of(text, marks, ReportLimits.TextCharacters)
            : MarkedText.OfStart(text, marks, ReportLimits.TextCharacters);
    }
}

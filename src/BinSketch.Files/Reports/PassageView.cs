using BinSketch.Files.Passages;
using BinSketch.Passages.Model;

namespace BinSketch.Files.Reports;

/// <summary>A document in the list of a report.</summary>
/// <param name="Document">Its share, with the first of its other texts.</param>
/// <param name="Pairs">For each of those, the number of the pair that shows it; null if none does.</param>
internal sealed record DocumentView(DocumentShare Document, List<int?> Pairs);

/// <summary>One text of a pair.</summary>
/// <param name="Id">The text.</param>
/// <param name="Share">The share of its words that lie in the pair's passages; null for a reference.</param>
/// <param name="Text">Its marks are numbered as the pair's passages are.</param>
internal sealed record PairSide(string Id, double? Share, MarkedText Text);

/// <summary>Two texts side by side.</summary>
/// <param name="Left">The document.</param>
/// <param name="Right">The other text.</param>
/// <param name="Scores">Of the marked passages, which are numbered from 1 in the order of the left text.</param>
/// <param name="Unmarked">The number of further, shorter passages.</param>
internal sealed record PairView(PairSide Left, PairSide Right, double[] Scores, int Unmarked);

/// <summary>
/// What a person is shown of the passages of a corpus, within the <see cref="ReportLimits"/>. It is plain data without
/// markup.
/// </summary>
/// <param name="Documents">The highest share first.</param>
/// <param name="Pairs">The highest share first. They are numbered from 1.</param>
internal sealed record PassageView(List<DocumentView> Documents, List<PairView> Pairs)
{
    public static PassageView Of(CorpusPassages passages, CancellationToken cancellation)
    {
        var listed = passages.Ranking.Take(ReportLimits.Rows).ToList();
        var othersOf = listed.ConvertAll(document =>
            passages
                .Found.Read(document)
                .Take(ReportLimits.Others)
                .Select(shared => (shared.Other, shared.Share))
                .ToList()
        );
        var candidates = listed
            .Index()
            .SelectMany(
                entry => othersOf[entry.Index],
                (entry, other) => (Document: entry.Item, other.Other, other.Share)
            )
            .OrderByDescending(pair => pair.Share)
            .DistinctBy(pair => KeyOf(pair.Document, pair.Other));

        List<PairView> pairs = [];
        Dictionary<(int, int), int?> numbers = [];
        var size = 0;
        foreach (var (document, other, _) in candidates.Take(ReportLimits.Comparisons))
        {
            cancellation.ThrowIfCancellationRequested();
            if (size >= ReportLimits.Characters)
            {
                break;
            }

            // When half of the room is gone, more pairs are worth more than whole texts.
            var limit = ReportLimits.TextCharacters / (size < ReportLimits.Characters / 2 ? 1 : 10);
            var pair = PairOf(passages, document, other, limit);
            pairs.Add(pair);
            numbers[KeyOf(document, other)] = pairs.Count;
            size += pair.Left.Text.Size + pair.Right.Text.Size;
        }

        var documents = passages
            .Shares(ReportLimits.Others)
            .Take(listed.Count)
            .Select(
                (share, index) =>
                    new DocumentView(
                        share,
                        othersOf[index]
                            .ConvertAll(other => numbers.GetValueOrDefault(KeyOf(listed[index], other.Other)))
                    )
            );
        return new([.. documents], pairs);

        (int, int) KeyOf(int document, int other) =>
            passages.HasReferences || document < other ? (document, other) : (other, document);
    }

    /// <summary>A document beside one of the texts that it shares a passage with.</summary>
    /// <param name="passages">What was found.</param>
    /// <param name="document">The ordinal of the document.</param>
    /// <param name="other">The ordinal of the other text.</param>
    /// <param name="limit">A longer text is not shown whole.</param>
    public static PairView PairOf(CorpusPassages passages, int document, int other, int limit)
    {
        var shared = passages.Found.Read(document).First(shared => shared.Other == other);
        var reverse = passages.HasReferences
            ? null
            : passages.Found.Read(other).FirstOrDefault(shared => shared.Other == document);
        var marked = shared
            .Passages.OrderByDescending(passage => passage.End - passage.Start)
            .Take(ReportLimits.PassagesOfPair)
            .OrderBy(passage => passage.Start)
            .ToArray();
        var left = new CodePointText(passages.Documents.Texts.Read(document));
        var right = new CodePointText(passages.Others.Texts.Read(other));
        var (leftMarks, rightMarks) = MarksOf(marked, left, right, limit);
        return new(
            new(passages.Documents.IdOf(document), shared.Share, MarkedText.Of(left.Text, leftMarks, limit)),
            new(passages.Others.IdOf(other), reverse?.Share, MarkedText.Of(right.Text, rightMarks, limit)),
            Array.ConvertAll(marked, passage => passage.Score),
            shared.Passages.Length - marked.Length
        );
    }

    /// <summary>The changed words of reworded passages are marked as long as those passages fit the limit.</summary>
    private static (List<Mark> Left, List<Mark> Right) MarksOf(
        Passage[] passages,
        CodePointText left,
        CodePointText right,
        int limit
    )
    {
        List<Mark> leftMarks = [];
        List<Mark> rightMarks = [];
        var room = limit;
        foreach (var (index, passage) in passages.Index())
        {
            var kind = passage.Score == 1 ? PieceKind.Verbatim : PieceKind.Reworded;
            var own = new Mark(left.IndexOf(passage.Start), left.IndexOf(passage.End), kind, index + 1);
            var other = new Mark(right.IndexOf(passage.OtherStart), right.IndexOf(passage.OtherEnd), kind, index + 1);
            leftMarks.Add(own);
            rightMarks.Add(other);
            var length = Math.Max(own.End - own.Start, other.End - other.Start);
            if (kind == PieceKind.Reworded && length <= room)
            {
                room -= length;
                var changes = Differences.Between(
                    left.Text[own.Start..own.End],
                    right.Text[other.Start..other.End],
                    new(),
                    limit
                );
                leftMarks.AddRange(changes.First.Select(change => Within(own, change)));
                rightMarks.AddRange(changes.Second.Select(change => Within(other, change)));
            }
        }

        return (leftMarks, rightMarks);

        static Mark Within(Mark passage, Mark change) =>
            new(passage.Start + change.Start, passage.Start + change.End, PieceKind.Changed);
    }
}

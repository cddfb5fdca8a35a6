using BinSketch.Formats.Decoding;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Removes documents from a docword or Matrix Market file. It renumbers the kept documents from 1, and corrects the
/// header's sizes.
/// </summary>
internal sealed class MatrixCutter(MatrixReader matrix) : ICutter
{
    private readonly MatrixHeader _header = !matrix.Header.Mirrored
        ? matrix.Header
        : throw BinSketchException.Invalid(
            "The matrix is stored as one triangle, in which a row cannot be removed without its column. "
                + "Save it as a general matrix first."
        );

    /// <summary>The index of the document's number in an entry's position and in the header's sizes.</summary>
    private int Axis => matrix.Transpose ? 1 : 0;

    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        var droppedNumbers = dropped.Select(place => (ulong)place.Number).ToArray();
        ulong[] sizes = [_header.Rows, _header.Columns, CountKeptEntries(file, droppedNumbers, cancellation)];
        sizes[Axis] -= (ulong)droppedNumbers.Length;

        using var lines = file.OpenLines(cancellation);
        VisitHeader(lines, (size, word) => Rewrite(lines, word, sizes[size], splicer));
        ulong entry = 0;
        while (lines.MoveNext())
        {
            if (MatrixEntries.IsBlankOrComment(lines.Current))
            {
                splicer.From(lines.Offset, keep: true);
                continue;
            }

            var document = DocumentOf(lines, entry);
            entry++;
            var found = Array.BinarySearch(droppedNumbers, document);
            splicer.From(lines.Offset, keep: found < 0);
            if (found < 0 && !_header.Dense)
            {
                var droppedBefore = (ulong)~found;
                Rewrite(lines, Axis, document - droppedBefore, splicer);
            }
        }
    }

    /// <summary>
    /// Parses the word at an index of the current line, and returns its value and its place in the text.
    /// </summary>
    private static (ulong Value, long Offset, int Length) NumberAt(LineReader lines, int index)
    {
        var rest = lines.Current;
        var word = Words.Take(ref rest);
        for (var i = 0; i < index; i++)
        {
            word = Words.Take(ref rest);
        }

        return Words.TryParseDigits(word, out var value)
            ? (value, lines.EndOffset - rest.Length - word.Length, word.Length)
            : throw lines.Fault("The file changed while it was read. Try again.");
    }

    private static void Rewrite(LineReader lines, int index, ulong value, Splicer splicer)
    {
        var old = NumberAt(lines, index);
        if (old.Value != value)
        {
            splicer.Replace(old.Offset, old.Length, value);
        }
    }

    /// <summary>
    /// Moves past the header, and visits each size with its index among the sizes and among its line's words. The
    /// banner is skipped as a comment.
    /// </summary>
    private void VisitHeader(LineReader lines, Action<int, int> visit)
    {
        var sizes = _header.Dense ? 2 : 3;
        var size = 0;
        while (size < sizes)
        {
            lines.MoveToContent(MatrixHeader.CommentMarks);
            var rest = lines.Current;
            for (var word = 0; !MatrixEntries.IsBlankOrComment(rest); word++)
            {
                visit(size, word);
                size++;
                Words.Take(ref rest);
            }
        }
    }

    /// <summary>Entries whose value is zero count too.</summary>
    private ulong CountKeptEntries(TextFile file, ulong[] droppedNumbers, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        VisitHeader(lines, (_, _) => { });
        ulong kept = 0;
        for (ulong entry = 0; lines.MoveToContent(MatrixHeader.CommentMarks); entry++)
        {
            kept += Array.BinarySearch(droppedNumbers, DocumentOf(lines, entry)) < 0 ? 1ul : 0;
        }

        return kept;
    }

    private ulong DocumentOf(LineReader lines, ulong entry)
    {
        if (!_header.Dense)
        {
            return NumberAt(lines, Axis).Value;
        }

        return 1 + (matrix.Transpose ? entry / _header.Rows : entry % _header.Rows);
    }
}

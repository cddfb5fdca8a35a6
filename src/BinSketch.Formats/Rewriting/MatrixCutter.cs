using BinSketch.Formats.Decoding;
using BinSketch.Formats.Matrices;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// For docword and Matrix Market. The kept documents are numbered from 1 without gaps, and the header counts what is
/// left.
/// </summary>
internal sealed class MatrixCutter(MatrixReader matrix) : ICutter
{
    private readonly MatrixHeader _header = !matrix.Header.Mirrored
        ? matrix.Header
        : throw BinSketchException.Invalid(
            "The matrix is stored as one triangle, in which a row cannot be removed without its column. "
                + "Save it as a general matrix first."
        );

    /// <summary>Which of the two numbers of a position, or of the sizes, is the document's.</summary>
    private int Axis => matrix.Transpose ? 1 : 0;

    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        var gone = dropped.Select(place => (ulong)place.Number).ToArray();
        ulong[] sizes = [_header.Rows, _header.Columns, CountKeptEntries(file, gone, cancellation)];
        sizes[Axis] -= (ulong)gone.Length;

        using var lines = file.OpenLines(cancellation);
        PassHeader(lines, (size, word) => Rewrite(lines, word, sizes[size], splicer));
        for (ulong entry = 0; lines.MoveNext(); )
        {
            if (MatrixEntries.IsEnd(lines.Current))
            {
                splicer.From(lines.Offset, keep: true);
                continue;
            }

            var document = DocumentOf(lines, entry++);
            var found = Array.BinarySearch(gone, document);
            splicer.From(lines.Offset, keep: found < 0);
            if (found < 0 && !_header.Dense)
            {
                Rewrite(lines, Axis, document - (ulong)~found, splicer);
            }
        }
    }

    /// <summary>The number that is a line's word at an index, and where it is written.</summary>
    private static (ulong Value, long Offset, int Length) NumberAt(LineReader lines, int index)
    {
        var rest = lines.Current;
        var word = Words.Take(ref rest);
        for (var i = 0; i < index; i++)
        {
            word = Words.Take(ref rest);
        }

        return Words.TryWhole(word, out var value)
            ? (value, lines.EndOffset - rest.Length - word.Length, word.Length)
            : throw lines.Fault("The file changed while it was read. Try again.");
    }

    private static void Rewrite(LineReader lines, int index, ulong value, Splicer splicer)
    {
        if (NumberAt(lines, index) is var old && old.Value != value)
        {
            splicer.Replace(old.Offset, old.Length, value);
        }
    }

    /// <summary>
    /// Visits each size, with its index among the sizes and in its line. The banner counts as a comment.
    /// </summary>
    private void PassHeader(LineReader lines, Action<int, int> visit)
    {
        for (var size = 0; size < (_header.Dense ? 2 : 3); )
        {
            lines.MoveToContent(MatrixHeader.CommentMarks);
            var rest = lines.Current;
            for (var word = 0; !MatrixEntries.IsEnd(rest); Words.Take(ref rest))
            {
                visit(size++, word++);
            }
        }
    }

    /// <summary>Entries whose value is zero count too.</summary>
    private ulong CountKeptEntries(TextFile file, ulong[] gone, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        PassHeader(lines, (_, _) => { });
        ulong kept = 0;
        for (ulong entry = 0; lines.MoveToContent(MatrixHeader.CommentMarks); entry++)
        {
            kept += Array.BinarySearch(gone, DocumentOf(lines, entry)) < 0 ? 1ul : 0;
        }

        return kept;
    }

    private ulong DocumentOf(LineReader lines, ulong entry) =>
        !_header.Dense
            ? NumberAt(lines, Axis).Value
            : 1 + (matrix.Transpose ? entry / _header.Rows : entry % _header.Rows);
}

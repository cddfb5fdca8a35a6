using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Matrices;

/// <summary>The position of a value other than zero, and its line. Entries are ordered by document alone.</summary>
internal readonly record struct Entry(ulong Document, ulong Feature, long Line) : IComparable<Entry>
{
    public int CompareTo(Entry other) => Document.CompareTo(other.Document);
}

/// <summary>
/// Reads the lines after a matrix's header. A bad line throws, as skipping it would drop a document's feature.
/// </summary>
internal static class MatrixEntries
{
    /// <summary>Whether nothing but a comment is left of a line.</summary>
    public static bool IsBlankOrComment(ReadOnlySpan<byte> rest) =>
        Words.Take(ref rest) is not [var first, ..] || MatrixHeader.CommentMarks.Contains(first);

    /// <summary>The entries in the file's order, with symmetry expanded and zeros dropped.</summary>
    public static IEnumerable<Entry> Read(LineReader lines, MatrixHeader header, bool transpose)
    {
        ulong count = 0;
        ulong row = header.Skew ? 1ul : 0;
        ulong column = 1;
        while (lines.MoveToContent(MatrixHeader.CommentMarks))
        {
            count++;
            if (count > header.Entries)
            {
                throw lines.Fault(
                    $"The header declares {header.Entries:N0} entries, and this is one more. "
                        + "Correct the header, or remove what follows."
                );
            }

            if (header.Dense && row == header.Rows)
            {
                column++;
                row = FirstStoredRow(header, column);
            }
            else if (header.Dense)
            {
                row++;
            }

            if (Parse(lines, header, ref row, ref column))
            {
                var entry = transpose ? new Entry(column, row, lines.Number) : new(row, column, lines.Number);
                yield return entry;
                if (header.Mirrored && row != column)
                {
                    yield return new(entry.Feature, entry.Document, entry.Line);
                }
            }
        }

        if (count < header.Entries)
        {
            throw lines.Fault(
                $"The file is cut off: it has {count:N0} of the {header.Entries:N0} entries that its header "
                    + "declares. Send all of it, or correct the header."
            );
        }
    }

    /// <summary>
    /// Where a column of a dense matrix starts. Of a mirrored one, only the lower triangle is stored.
    /// </summary>
    private static ulong FirstStoredRow(MatrixHeader header, ulong column) =>
        header switch
        {
            { Mirrored: false } => 1,
            { Skew: true } => column + 1,
            _ => column,
        };

    /// <summary>
    /// Reads the current line, and returns whether its value is other than zero. The position is read from the line in
    /// a sparse matrix, and given by the caller in a dense one.
    /// </summary>
    private static bool Parse(LineReader lines, MatrixHeader header, ref ulong row, ref ulong column)
    {
        var rest = lines.Current;
        var valid =
            header.Dense
            || (
                Words.TryParseDigits(Words.Take(ref rest), out row)
                && Words.TryParseDigits(Words.Take(ref rest), out column)
            );
        var nonZero = header.Values == 0;
        for (var i = 0; i < header.Values; i++)
        {
            var value = Words.IsNonZero(Words.Take(ref rest));
            valid &= value is not null;
            nonZero |= value is true;
        }

        if (!valid || !IsBlankOrComment(rest))
        {
            var expected =
                (header.Dense ? "" : "3 17 ")
                + header.Values switch
                {
                    0 => "",
                    1 => "2",
                    _ => "2 0.5",
                };
            throw lines.Fault(
                $"{Words.Quote(lines.Trimmed)} is not an entry such as '{expected.TrimEnd()}'. Correct it."
            );
        }

        return row >= 1 && row <= header.Rows && column >= 1 && column <= header.Columns
            ? nonZero
            : throw lines.Fault(
                $"The entry at {row}, {column} is outside the declared size of {header.Rows} by "
                    + $"{header.Columns}. Number from 1, or correct the header."
            );
    }
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using CsvHelper;

namespace BinSketch.Formats.Tables;

/// <summary>Cuts a delimited file into rows, leaving out empty ones and comments.</summary>
internal static class RowReader
{
    /// <summary>
    /// Limits a row's memory. The limit on its bytes does not, as an empty cell takes only one byte of the file.
    /// </summary>
    private const int MaxCells = 1 << 22;

    public static IEnumerable<Row> Read(
        TextFile file,
        Dialect dialect,
        ReadLimits limits,
        CancellationToken cancellation
    )
    {
        using var lines = file.OpenLines(cancellation);
        using var feed = new CsvInputStream(lines, dialect.SkippedLines);
        var misquotedLines = new HashSet<long>();
        using var csv = CsvReader.Create(
            feed,
            new CsvReaderOptions
            {
                Separator = dialect.Delimiter,
                Mode = dialect.Quoted ? CsvMode.Rfc4180 : CsvMode.NoEscape,
                HasHeader = false,
                TrimWhitespace = true,
                TrackLineNumbers = true,
                MaxRecordSize = limits.MaxLineBytes,
                OnMalformedRecord = record => misquotedLines.Add(record.LineNumber),
            }
        );
        var lastLine = dialect.SkippedLines;
        while (MoveNext(csv, limits, lastLine + 1))
        {
            lastLine = csv.LineNumber + csv.RawRecord.Count((byte)'\n');
            var misquoted = misquotedLines.Remove(csv.LineNumber);
            if (Cells(csv, dialect) is { } cells)
            {
                yield return new(csv.LineNumber, lastLine, cells, misquoted);
            }
        }
    }

    private static bool MoveNext(CsvReader csv, ReadLimits limits, long line)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException)
        {
            // The parser recovers from everything but a record past its size.
            throw limits.RecordTooLarge(line);
        }
    }

    private static string[]? Cells(CsvReader csv, Dialect dialect)
    {
        // Only a cell that is still open takes in the file's last line break.
        if (csv.RawRecord is [.., (byte)'\n'])
        {
            throw BinSketchException.Invalid(
                $"Line {csv.LineNumber}: A quote opens a cell and is never closed. "
                    + "Close it, write a quote inside a cell twice, or send all of the file."
            );
        }

        if (csv.FieldCount > MaxCells)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"Line {csv.LineNumber}: The row has more than {MaxCells:N0} cells. "
                    + "Look for missing line breaks, or split it."
            );
        }

        if (
            SpacedBasketReader.IsPlainComment(Words.Trim(csv.RawRecord))
            && (dialect.CommentsMayHaveDelimiter || (csv.FieldCount == 1 && dialect.Delimiter != Dialect.None))
        )
        {
            return null;
        }

        var cells = new string[csv.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            // ="007" is how exports keep a spreadsheet from dropping leading zeros.
            var cell = csv.GetString(i).Trim();
            cells[i] =
                cell is ['=', '"', _, .., '"'] && !cell.AsSpan(2..^1).ContainsAnyExceptInRange('0', '9')
                    ? cell[2..^1]
                    : cell;
        }

        return Array.Exists(cells, cell => cell.Length > 0) ? cells : null;
    }
}

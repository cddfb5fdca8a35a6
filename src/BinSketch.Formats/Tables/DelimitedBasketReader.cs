using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>One set a row, split on a delimiter. Items may be quoted, and empty ones are padding.</summary>
internal sealed class DelimitedBasketReader(TextFile file, Dialect dialect) : IRecordReader
{
    public LineLayout Layout => new(dialect.Delimiter, HeaderLines: dialect.SkippedLines);

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        long number = 0;
        var basketDialect = dialect with { CommentsMayHaveDelimiter = true };
        foreach (var row in RowReader.Read(file, basketDialect, file.Limits, cancellation))
        {
            number++;
            var items = row.Cells.Where(cell => cell.Length > 0).Select(UnicodeText.ToNfc);
            var document = new Document($"{idPrefix}{number}", Content.FromTokens(items));
            yield return new(row.Line, row.LastLine, row.Error is null ? document : null, row.Error);
        }
    }
}

using BinSketch.Features.Text;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>One set a row, with an item in each cell. Empty cells are padding.</summary>
internal sealed class DelimitedBasketReader(RowSource rows, LineLayout layout) : IRecordReader
{
    public LineLayout Layout => layout;

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        long number = 0;
        foreach (var row in rows(cancellation).Where(row => row.Line > layout.HeaderLines && row.UsedWidth > 0))
        {
            number++;
            var items = row.Cells.Where(cell => cell.Length > 0).Select(UnicodeText.ToNfc);
            var document = new Document($"{idPrefix}{number}", Content.FromTokens(items));
            yield return new(row.Line, row.LastLine, row.Error is null ? document : null, row.Error);
        }
    }
}

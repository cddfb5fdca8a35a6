using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using BinSketch.Wire.Results;

namespace BinSketch.Formats.Rewriting;

/// <summary>Fills the gaps of delimited text in place, so that the bytes around them stay as they are.</summary>
internal sealed class DelimitedFiller(TextFile file, Dialect dialect, SourceTable table)
    : TableFiller(table),
        ITextFiller
{
    /// <summary>With the delimiter before it. Where a run of spaces is one delimiter, it needs quotes.</summary>
    private string EmptyCell => dialect.Delimiter + (dialect.IsAligned ? "\"\"" : "");

    public override bool CanHold(RecordPlace record, NamedCell cell, CancellationToken cancellation) =>
        file.CanEncode(cell.Value.Text) && dialect.CanHold(cell.Value.Text);

    public IEnumerable<Replacement> Replacements(CancellationToken cancellation)
    {
        var fills = FillsByRow();
        var rows = RowParser.Locate(file, dialect, cancellation).Where(found => fills.ContainsKey(found.Row.Line));
        foreach (var (row, extents) in rows.Take(fills.Count))
        {
            var width = extents.Length;
            foreach (var cell in fills[row.Line].OrderBy(ColumnOf))
            {
                var column = ColumnOf(cell);
                if (column < extents.Length)
                {
                    var (start, end, isQuoted) = extents[column];
                    yield return new(start, end, dialect.Spell(TextOf(cell), isQuoted));
                    continue;
                }

                // The row ends before this column.
                var delimiters = string.Concat(Enumerable.Repeat(EmptyCell, column - width)) + dialect.Delimiter;
                yield return new(
                    extents[^1].End,
                    extents[^1].End,
                    delimiters + dialect.Spell(TextOf(cell), inQuotes: false)
                );
                width = column + 1;
            }
        }
    }

    /// <summary>Text that was not delimited text must not become a formula by being put there.</summary>
    private static string TextOf(NamedCell cell)
    {
        if (cell.Table?.Delimiter is not null)
        {
            return cell.Value.Text;
        }

        var written = ResultCsv.ValueCell(cell.Value.Text);
        return written is ['"', ..] ? written[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : written;
    }
}

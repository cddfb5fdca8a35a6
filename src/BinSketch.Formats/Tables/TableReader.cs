using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>Reads the rows of a table as texts or as categories. The dialect skips the header.</summary>
internal sealed class TableReader(TextFile file, Dialect dialect, Columns columns, string[]? header) : IRecordReader
{
    private readonly (string Name, int Column)[] _kept =
    [
        .. file.Limits.KeptColumns.Select(name => (name, ColumnName.RequireKept(name, columns.Names))),
    ];

    public bool HasIds => columns.Id >= 0;

    public LineLayout Layout => new(dialect.Delimiter, columns.Names, dialect.SkippedLines);

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var metadata = new MetadataBuilder();
        long number = 0;
        foreach (var row in RowReader.Read(file, dialect, file.Limits, cancellation))
        {
            // Joining files repeats their header.
            if (header is not { Length: > 1 } || !row.Cells.AsSpan().SequenceEqual(header))
            {
                number++;
                yield return Record(row, metadata, idPrefix, number);
            }
        }
    }

    private FileRecord Record(Row row, MetadataBuilder metadata, string idPrefix, long number)
    {
        var mismatch = row.Error ?? Mismatch(row);
        if (mismatch is not null)
        {
            return new(row.Line, row.LastLine, null, mismatch);
        }

        try
        {
            metadata.Clear();
            var categories = new List<KeyValuePair<string, string?>>();
            for (var i = 0; i < Math.Min(row.Cells.Length, columns.Names.Length); i++)
            {
                if (row.Cells[i].Length > 0 && columns.IsMetadata(i) && !file.Limits.DropsMetadata)
                {
                    metadata.Add(columns.Names[i], row.Cells[i]);
                }
                else if (row.Cells[i].Length > 0 && columns.IsCategory(i))
                {
                    categories.Add(new(columns.Names[i], UnicodeText.ToNfc(row.Cells[i])));
                }
            }

            foreach (var (name, column) in _kept)
            {
                if (column < row.Cells.Length && row.Cells[column].Length > 0)
                {
                    metadata.Add(name, row.Cells[column]);
                }
            }

            var content =
                columns.Text >= 0 ? Content.FromText(row.Cells[columns.Text]) : Content.FromCategories(categories);
            return new(
                row.Line,
                row.LastLine,
                new(HasIds ? row.Cells[columns.Id] : $"{idPrefix}{number}", content, metadata.Build()),
                null
            );
        }
        catch (BinSketchException error)
        {
            return new(row.Line, row.LastLine, null, error.Message);
        }
    }

    /// <summary>
    /// Returns why a row does not fit the columns, or null if it does. A row with a text may omit trailing metadata. A
    /// row of categories must be complete, as a short one may be truncated or shifted.
    /// </summary>
    private string? Mismatch(Row row)
    {
        var width = columns.Names.Length;
        if (row.Cells.Length > width && row.UsedWidth > width)
        {
            return $"The row has {row.UsedWidth} cells, and the table {width} columns. Put quotes around a cell "
                + "that has the delimiter in it, or set format=baskets if each row is a set.";
        }

        var required = columns.Text >= 0 ? Math.Max(columns.Text, columns.Id) + 1 : width;
        if (row.Cells.Length < required)
        {
            return $"The row has {row.Cells.Length} of the table's {width} cells. Add the rest, put quotes "
                + "around a cell that has a line break in it, or set format=baskets if each row is a set.";
        }

        if (HasIds && row.Cells[columns.Id].Length == 0)
        {
            return "The row's id is empty. Fill it in, or set another 'idColumn'.";
        }

        return null;
    }
}

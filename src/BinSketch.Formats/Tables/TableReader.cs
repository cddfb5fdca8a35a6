using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>Reads the rows of a table as texts or as categories. A column of items is given as a text.</summary>
internal sealed class TableReader(RowSource rows, LineLayout layout, Columns columns, ReadLimits limits) : IRecordReader
{
    private readonly (string Name, int Column)[] _kept =
    [
        .. limits.KeptColumns.Select(name => (name, columns.RequireKept(name))),
    ];

    /// <summary>
    /// A row with a text may omit trailing metadata. A row of categories must be complete, as a short one may be
    /// truncated or shifted. A row that lacks a key equals no other.
    /// </summary>
    private readonly int _requiredCells = columns switch
    {
        { AreKeys: true } => 0,
        { Content: [] } => columns.Names.Length,
        _ => Math.Max(columns.Content.Max(), columns.Id) + 1,
    };

    public bool HasIds => columns.Id >= 0;

    public LineLayout Layout => layout with { Columns = columns.Names };

    public IReadOnlyList<FileColumn> Columns => columns.Described;

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var metadata = new MetadataBuilder(isLimited: !limits.DropsMetadata);
        long number = 0;
        foreach (var row in rows(cancellation))
        {
            // A row of empty quotes is an empty text, where it can be a record at all.
            if (row.UsedWidth > 0 || row.Error is not null || (columns.Content is not [] && !HasIds))
            {
                number++;
                var hasId = HasIds && row[columns.Id].Length > 0;
                var record = Record(row, metadata, hasId ? row[columns.Id] : $"{idPrefix}{number}");
                yield return limits.KeepsCells
                    ? record with
                    {
                        Cells = [.. columns.Names.Zip(row.Cells, KeyValuePair.Create)],
                    }
                    : record;
            }
        }
    }

    private FileRecord Record(Row row, MetadataBuilder metadata, string id)
    {
        if ((row.Error ?? Mismatch(row)) is { } mismatch)
        {
            return new(row.Line, row.LastLine, null, mismatch);
        }

        try
        {
            return new(row.Line, row.LastLine, new(id, ContentOf(row), MetadataOf(row, metadata)), null);
        }
        catch (BinSketchException error)
        {
            return new(row.Line, row.LastLine, null, error.Notice);
        }
    }

    private Content ContentOf(Row row)
    {
        if (columns.Content is not [])
        {
            return Content.FromCells(Array.ConvertAll(columns.Content, column => row[column]));
        }

        List<KeyValuePair<string, string?>> categories = [];
        for (var i = 0; i < columns.Names.Length; i++)
        {
            if (row[i].Length > 0 && columns[i] == ColumnRole.Category)
            {
                categories.Add(new(columns.Names[i], UnicodeText.ToNfc(row[i])));
            }
        }

        return Content.FromCategories(categories);
    }

    private Metadata? MetadataOf(Row row, MetadataBuilder metadata)
    {
        metadata.Clear();
        for (var i = 0; i < columns.Names.Length && !limits.DropsMetadata; i++)
        {
            if (row[i].Length > 0 && columns[i] == ColumnRole.Metadata)
            {
                metadata.Add(columns.Names[i], row[i]);
            }
        }

        foreach (var (name, column) in _kept)
        {
            if (row[column].Length > 0)
            {
                metadata.Add(name, row[column]);
            }
        }

        return metadata.Build();
    }

    /// <summary>Returns why a row does not fit the columns, or null if it does.</summary>
    private Wording? Mismatch(Row row)
    {
        var width = columns.Names.Length;
        if (row.Cells.Length > width && row.UsedWidth > width)
        {
            return $"The row has {row.UsedWidth} cells, and the table {width} columns. Put quotes around a cell "
                + $"that has the delimiter in it, or set {Set("format", "baskets")} if each row is a set.";
        }

        if (row.Cells.Length < _requiredCells)
        {
            return $"The row has {row.Cells.Length} of the table's {width} cells. Add the rest, put quotes "
                + $"around a cell that has a line break in it, or set {Set("format", "baskets")} if each row is a set.";
        }

        return HasIds && row[columns.Id].Length == 0 && !columns.AreKeys
            ? (Wording)$"The row's id is empty. Fill it in, or set another {Option("idColumn")}."
            : null;
    }
}

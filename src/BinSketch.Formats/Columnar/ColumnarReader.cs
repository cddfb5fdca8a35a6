using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Columnar;

/// <summary>Reads each row as the JSON record that it stands for. A record's line is its row's number.</summary>
internal sealed class ColumnarReader(ColumnarFile file, ColumnRoles roles) : IRecordReader
{
    public bool HasIds => roles.Options.IdColumn is not null;

    public IReadOnlyList<FileColumn> Columns => roles.Described;

    public IReadOnlyList<string> TextColumns =>
        (roles.Options.TextColumns, roles.TextColumn) switch
        {
            ([], { } unnamed) => [unnamed],
            var (named, _) => named,
        };

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var parser = new JsonRecordParser(roles.Options, file.Limits);
        using var rows = new JsonRows(file, roles.Needed, roles.TextColumn, cancellation);
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var record = Record(rows, parser, idPrefix);
            yield return file.Limits.KeepsCells && rows.Error is null
                ? record with
                {
                    Cells = JsonCells.Of(rows.Current),
                }
                : record;
        }
    }

    private static FileRecord Record(JsonRows rows, JsonRecordParser parser, string idPrefix)
    {
        if (rows.Error is not null)
        {
            return new(rows.Line, rows.Line, null, rows.Error);
        }

        try
        {
            return FileRecord.Of(rows.Line, rows.Line, parser.Parse(rows.Current), idPrefix, rows.Line);
        }
        catch (BinSketchException error)
        {
            return new(rows.Line, rows.Line, null, error.Notice);
        }
    }
}

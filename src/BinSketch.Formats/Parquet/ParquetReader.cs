using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Parquet;

/// <summary>Reads each row as the JSON record that it stands for. A record's line is its row's number.</summary>
internal sealed class ParquetReader(ParquetFile file, ColumnRoles roles) : IRecordReader
{
    public bool HasIds => roles.Options.IdColumn is not null;

    public IReadOnlyList<FileColumn> Columns => roles.Described;

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var parser = new JsonRecordParser(roles.Options, file.Limits);
        using var session = file.Open(cancellation);
        using var rows = new RowAssembler(session.Reader, roles.Needed, roles.TextColumn, file.Limits);
        var moveNext = rows.MoveNext;
        while (session.Run(moveNext))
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

    private static FileRecord Record(RowAssembler rows, JsonRecordParser parser, string idPrefix)
    {
        if (rows.Error is not null)
        {
            return new(rows.Number, rows.Number, null, rows.Error);
        }

        try
        {
            return FileRecord.Of(rows.Number, rows.Number, parser.Parse(rows.Current), idPrefix, rows.Number);
        }
        catch (BinSketchException error)
        {
            return new(rows.Number, rows.Number, null, error.Notice);
        }
    }
}

using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>Gives each record of another reader a different meaning.</summary>
internal abstract class ConvertingReader(IRecordReader inner) : IRecordReader
{
    public virtual bool HasIds => inner.HasIds;

    public LineLayout Layout => inner.Layout;

    public IReadOnlyList<FileColumn> Columns =>
        [.. inner.Columns.Select(column => column with { Role = RoleOf(column.Role) })];

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation) =>
        inner.Read(idPrefix, cancellation).Select(record => record.Document is null ? record : Converted(record));

    /// <summary>Throws a <see cref="BinSketchException"/> for a bad record.</summary>
    protected abstract Document Convert(Document document);

    protected virtual ColumnRole RoleOf(ColumnRole role) => role;

    private FileRecord Converted(FileRecord record)
    {
        try
        {
            return record with { Document = Convert(record.Document!) };
        }
        catch (BinSketchException error)
        {
            return record with { Document = null, Fault = error.Notice };
        }
    }
}

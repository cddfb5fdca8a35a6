using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tagged;

/// <summary>Adds what tagged files need to the reader of their table.</summary>
/// <param name="table">It gives the cells of each record.</param>
/// <param name="layout">How the file is joined with others. Their tags need not be the same.</param>
/// <param name="keepsCells">Whether the caller wants the cells too.</param>
internal sealed class TaggedReader(IRecordReader table, LineLayout layout, bool keepsCells) : IRecordReader
{
    /// <summary>Takes the place of the table's text; null if the caller has chosen what to compare.</summary>
    public DefaultText? Text { get; init; }

    /// <summary>The entries that must not be dropped. They are given as empty records, which equal no other.</summary>
    public CrossReferences? Protected { get; init; }

    public bool HasIds => table.HasIds;

    public LineLayout Layout => layout;

    public IReadOnlyList<FileColumn> Columns =>
        [
            .. table.Columns.Select(column =>
                column.Role == ColumnRole.Metadata && Text?.Columns.Contains(column.Name) is true
                    ? column with
                    {
                        Role = ColumnRole.Text,
                    }
                    : column
            ),
        ];

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var used = table
            .Columns.Where(column => column.Role != ColumnRole.Ignored)
            .Select(column => column.Name)
            .ToHashSet();
        foreach (var record in table.Read(idPrefix, cancellation))
        {
            yield return record with
            {
                Document = record.Document is { } document ? Convert(document, record.Cells ?? [], used) : null,
                Cells = keepsCells ? record.Cells : null,
            };
        }
    }

    public IEnumerable<RecordPlace> RowsOf(IEnumerable<RecordPlace> records, CancellationToken cancellation) =>
        table.RowsOf(records, cancellation);

    private Document Convert(Document document, KeyValuePair<string, string>[] cells, HashSet<string> used)
    {
        if (
            Protected is not null
            && cells.Any(cell => cell.Key == ReferenceColumns.Key && Protected.IsTarget(cell.Value))
        )
        {
            return new(document.Id, Content.FromText(""));
        }

        if (Text is null)
        {
            return document;
        }

        var filled = cells.Where(cell => cell.Value.Length > 0 && used.Contains(cell.Key)).ToDictionary();
        return document with { Content = Content.FromText(Text.Of(filled, cells)) };
    }
}

using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Profiling;

/// <summary>A record as a person sees it.</summary>
/// <param name="Record">Its number, from 1.</param>
/// <param name="Row">Its row as a spreadsheet counts, or its number where records are not rows.</param>
/// <param name="Cells">By the names of their columns. Empty ones are left out.</param>
/// <param name="Text">The text that is compared, unless that is just the compared cells.</param>
/// <param name="Items">The items that are compared, if it is a set of them.</param>
internal sealed record FileRow(
    int Record,
    long Row,
    Dictionary<string, string> Cells,
    string? Text,
    IReadOnlyList<string>? Items
)
{
    /// <summary>The number of characters that it holds.</summary>
    internal long Length =>
        Cells.Sum(cell => (long)cell.Key.Length + cell.Value.Length)
        + (Text?.Length ?? Items?.Sum(item => item.Length + 1) ?? 0);

    /// <summary>The rows of the wanted records of a file that was opened with its cells.</summary>
    public static IEnumerable<FileRow> Read(DataFile file, Func<int, bool> isWanted, CancellationToken cancellation)
    {
        var hasRows = file.Format is not (FileFormat.Json or FileFormat.Mtx or FileFormat.Docword);
        var textColumns = file
            .Columns.Where(column => column.Role == ColumnRole.Text)
            .Select(column => column.Name)
            .ToList();
        long breaksInCells = 0;
        foreach (var (index, record) in file.Read(cancellation).Index())
        {
            var number = index + 1;
            if (isWanted(number))
            {
                yield return Of(file, record, number, hasRows ? record.Line - breaksInCells : number, textColumns);
            }

            breaksInCells += record.LastLine - record.Line;
        }
    }

    private static FileRow Of(DataFile file, FileRecord record, int number, long row, List<string> textColumns)
    {
        var content = record.Document?.Content;
        var cells = (record.Cells ?? IdCell(file, record))
            .DistinctBy(cell => cell.Key)
            .Where(cell => cell.Value != "")
            .ToDictionary();
        var compared = textColumns.Select(name => cells.GetValueOrDefault(name, ""));
        var isInCells =
            compared.Any(Placeholders.Includes) || content?.Text?.Trim() == string.Join('\n', compared).Trim();

        return new(number, row, cells, isInCells ? null : content?.Text, content?.Items?.Distinct().ToList());
    }

    /// <summary>A record that is no row of a table may still have an id.</summary>
    private static KeyValuePair<string, string>[] IdCell(DataFile file, FileRecord record) =>
        file.HasIds && record.Document is { Id: { } id }
            ? [new(file.Columns.FirstOrDefault(column => column.Role == ColumnRole.Id)?.Name ?? ColumnName.Id, id)]
            : [];
}

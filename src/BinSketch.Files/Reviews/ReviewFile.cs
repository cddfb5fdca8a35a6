using System.Globalization;
using BinSketch.Formats;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Reviews;

/// <summary>A file under review, for the length of one request.</summary>
internal sealed record ReviewFile(Stream Content, string Name, ReadLimits Limits, string ScratchDirectory)
{
    /// <summary>Opens it as 'binsketch dedup' does, for comparing or rewriting.</summary>
    public DataFile Open(ImportOptions reading, IReadOnlyList<string> keptColumns, CancellationToken cancellation) =>
        Open(reading, Limits with { KeptColumns = keptColumns }, cancellation);

    public DataFile OpenWithCells(ImportOptions reading, CancellationToken cancellation) =>
        Open(reading, Limits with { KeepsCells = true }, cancellation);

    /// <summary>The rows of the wanted records of a file that was opened with its cells.</summary>
    public static IEnumerable<ReviewRow> RowsOf(DataFile file, Func<int, bool> isWanted, CancellationToken cancellation)
    {
        var hasRows = file.Format is not (FileFormat.Json or FileFormat.Mtx or FileFormat.Docword);
        var textColumns = file
            .Columns.Where(column => column.Role == ColumnRole.Text)
            .Select(column => column.Name)
            .ToList();
        long breaksInCells = 0;
        foreach (var (index, record) in file.Read(cancellation).Index())
        {
            if (isWanted(index + 1))
            {
                yield return RowOf(
                    file,
                    record,
                    index + 1,
                    hasRows ? record.Line - breaksInCells : index + 1,
                    textColumns
                );
            }

            breaksInCells += record.LastLine - record.Line;
        }
    }

    private static ReviewRow RowOf(DataFile file, FileRecord record, int number, long row, List<string> textColumns)
    {
        var content = record.Document?.Content;
        var cells = (record.Cells ?? IdCell(file, record))
            .DistinctBy(cell => cell.Key)
            .Where(cell => cell.Value != "")
            .ToDictionary();
        var compared = textColumns.Select(name => cells.GetValueOrDefault(name, ""));
        var isInCells = content?.Text?.Trim() == string.Join('\n', compared).Trim();
        var items = content?.Tokens ?? content?.Indices?.Select(index => index.ToString(CultureInfo.InvariantCulture));
        return new(number, row, cells, isInCells ? null : content?.Text, items?.Distinct().ToList());
    }

    /// <summary>A record that is no row of a table may still have an id.</summary>
    private static KeyValuePair<string, string>[] IdCell(DataFile file, FileRecord record) =>
        file.HasIds && record.Document is { Id: { } id }
            ? [new(file.Columns.FirstOrDefault(column => column.Role == ColumnRole.Id)?.Name ?? ColumnName.Id, id)]
            : [];

    private DataFile Open(ImportOptions reading, ReadLimits limits, CancellationToken cancellation)
    {
        var file = DataFile.Open(
            Content,
            reading with
            {
                IdPrefix = "",
                Preview = false,
            },
            limits with
            {
                DropsMetadata = true,
            },
            ScratchDirectory,
            Name,
            cancellation
        );
        return file.Format != FileFormat.Dump
            ? file
            : throw BinSketchException.Invalid(
                "The file is a dump, which holds sketches instead of records. Import it instead."
            );
    }
}

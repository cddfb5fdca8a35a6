using BinSketch.Formats.Decoding;
using BinSketch.Formats.Parquet;

namespace BinSketch.Formats.Detecting;

/// <summary>Recognises a Parquet file, and makes its reader.</summary>
internal static class ParquetDetector
{
    private const int SampledRows = 200;

    /// <summary>Throws if the content and the stated format disagree.</summary>
    public static bool IsParquet(Stream file, ImportOptions options, ReadLimits limits) =>
        (ParquetFile.Matches(file, limits), options.Format) switch
        {
            (true, not (null or FileFormat.Parquet)) => throw BinSketchException.Invalid(
                "The file is in Parquet format. Remove 'format', or set format=parquet."
            ),
            (false, FileFormat.Parquet) when !IsBlank(file, limits) => throw BinSketchException.Invalid(
                "The file is not in Parquet format, which starts with PAR1. Remove 'format', or write the file again."
            ),
            var (matches, _) => matches,
        };

    public static ParquetReader Reader(
        ParquetFile file,
        ImportOptions options,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        OptionCheck.Validate(options, FileFormat.Parquet);
        var roles = new ColumnRoles(file, options);
        var reader = new ParquetReader(file, roles);
        if (roles.Categories is [] || options.Categories)
        {
            return reader;
        }

        var sample = reader
            .Read("", cancellation)
            .Take(SampledRows)
            .SelectMany(record => record.Document?.Content.Categories ?? [])
            .Where(cell => !string.IsNullOrEmpty(cell.Value))
            .ToLookup(cell => cell.Key, cell => cell.Value!);
        foreach (var name in roles.Categories)
        {
            TableDetector.RefuseFreeText(name, [.. sample[name]]);
        }

        notes.Add(TableDetector.CategoriesNote);
        return reader;
    }

    /// <summary>A blank file has no records in any format.</summary>
    private static bool IsBlank(Stream file, ReadLimits limits)
    {
        using var text = new StreamReader(new ContentStream(file, limits));
        var head = new char[1024];
        var count = text.ReadBlock(head);
        return count < head.Length && head.AsSpan(0, count).IsWhiteSpace();
    }
}

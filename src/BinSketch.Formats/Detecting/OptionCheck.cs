using BinSketch.Wire.Json;

namespace BinSketch.Formats.Detecting;

/// <summary>Refuses a parameter that would otherwise be ignored.</summary>
internal static class OptionCheck
{
    public static void Validate(ImportOptions options, FileFormat format)
    {
        var json = format is FileFormat.Json or FileFormat.Jsonl;
        var columns = json || format is FileFormat.Csv or FileFormat.Parquet;
        var delimited = format is FileFormat.Csv or FileFormat.Baskets;
        Require(options.IdColumn is null || columns, "idColumn", "csv, json, jsonl and parquet");
        Require(options.TextColumn is null || columns, "textColumn", "csv, json, jsonl and parquet");
        Require(!options.Categories || columns, "categories", "csv, json, jsonl and parquet");
        Require(options.MetadataColumns.Count == 0 || columns, "metadataColumns", "csv, json, jsonl and parquet");
        Require(options.Header is null || delimited, "header", "csv and baskets");
        Require(options.Delimiter is null || delimited, "delimiter", "csv and baskets");
        Require(!options.Transpose || format is FileFormat.Mtx, "transpose", "mtx");
        Require(options.Encoding is null || format is not FileFormat.Parquet, "encoding", "text formats");
        if (options is { Categories: true, TextColumn: not null })
        {
            throw BinSketchException.Invalid("Both 'textColumn' and categories=true are given. Give just one of them.");
        }

        if (json && options is { Categories: false, MetadataColumns.Count: > 0 })
        {
            throw BinSketchException.Invalid(
                "In JSON, 'metadataColumns' needs categories=true; "
                    + "without it, all other fields are metadata. Add the one or remove the other."
            );
        }

        void Require(bool applies, string parameter, string formats)
        {
            if (!applies)
            {
                throw BinSketchException.Invalid(
                    $"'{parameter}' is for {formats}, and the file is read as "
                        + $"{EnumNames.NameOf(format)}. Remove it, or set 'format'."
                );
            }
        }
    }
}

using BinSketch.Files.Paths;
using BinSketch.Formats.Decoding;
using BinSketch.Wire.Json;

namespace BinSketch.Files.Outputs;

/// <summary>Keeps an output's name from promising what its content is not.</summary>
internal static class OutputNames
{
    private static readonly string[] NeverWritten =
    [
        .. ".zip .7z .rar .tar .tgz .xz .lzma .bz2 .lz4 .br .sz .snappy .z".Split(' '),
        .. ".xlsx .xls .xlsm .ods .docx .pdf .orc .avro .npy .npz .pkl .pickle .h5 .hdf5".Split(' '),
    ];

    /// <summary>The formats that each extension is commonly used for.</summary>
    private static readonly Dictionary<string, FileFormat[]> Formats = new()
    {
        [".parquet"] = [FileFormat.Parquet],
        [".pq"] = [FileFormat.Parquet],
        [".arrow"] = [FileFormat.Arrow],
        [".arrows"] = [FileFormat.Arrow],
        [".feather"] = [FileFormat.Arrow],
        [".jsonl"] = [FileFormat.Jsonl, FileFormat.Dump],
        [".ndjson"] = [FileFormat.Jsonl, FileFormat.Dump],
        [".json"] = [FileFormat.Json],
        [".csv"] = [FileFormat.Csv, FileFormat.Baskets, FileFormat.Bits, FileFormat.Long],
        [".tsv"] = [FileFormat.Csv, FileFormat.Baskets, FileFormat.Bits, FileFormat.Long],
        [".fps"] = [FileFormat.Fps],
        [".arff"] = [FileFormat.Arff],
        [".mtx"] = [FileFormat.Mtx],
        [".libsvm"] = [FileFormat.Libsvm],
        [".svm"] = [FileFormat.Libsvm],
        [".wet"] = [FileFormat.Wet],
        [".ris"] = [FileFormat.Ris],
        [".nbib"] = [FileFormat.Nbib],
        [".ciw"] = [FileFormat.Wos],
        [".bib"] = [FileFormat.Bibtex],
        [".vcf"] = [FileFormat.Vcard],
    };

    /// <summary>The extension in lower case, before that of any compression.</summary>
    public static string ExtensionOf(string path) =>
        Path.GetExtension(Compressions.WithoutExtension(path)).ToLowerInvariant();

    /// <summary>The name of a source's copy. A workbook is written as CSV, and xz as zstd.</summary>
    public static string ForCopy(string name) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".xlsx" or ".xlsm" => Path.ChangeExtension(name, ".csv"),
            ".xz" => Path.ChangeExtension(name, ".zst"),
            _ => name,
        };

    /// <summary>Throws for a name that no content could fit.</summary>
    public static void RequireWritable(string path)
    {
        var extension = ExtensionOf(path);
        if (
            NeverWritten.Contains(extension)
            || Compressions.OfName(path) is Compression.Xz or Compression.Zip
            || Compressions.OfName(extension) != Compression.None
        )
        {
            throw new UsageException(
                $"'{path}' names a kind of file that is not written here. "
                    + "Use the extension of the content's own format, followed by .gz, .zst or .bz2 to compress "
                    + "it. The rows of a workbook are saved as .csv."
            );
        }
    }

    /// <summary>For content that is never Parquet.</summary>
    public static void RefuseParquet(string path)
    {
        if (Formats.GetValueOrDefault(ExtensionOf(path)) is [FileFormat.Parquet])
        {
            throw new UsageException($"'{path}' is named as Parquet, which this command does not write. Rename it.");
        }
    }

    /// <summary>Throws unless the name ends in one of these, perhaps followed by that of a compression.</summary>
    public static void RequireExtension(string option, string? path, params string[] extensions)
    {
        if (path is not null && !extensions.Contains(ExtensionOf(path)))
        {
            throw new UsageException($"{Option(option)} needs a name that ends in {string.Join(" or ", extensions)}.");
        }
    }

    /// <summary>
    /// Throws if only one of the name and the content is Parquet. Returns a warning if they are different text
    /// formats, unless the source has the same extension.
    /// </summary>
    public static string? Compare(string path, FileFormat content, string source)
    {
        var extension = ExtensionOf(path);
        var named = Formats.GetValueOrDefault(extension);
        var fits = named?.Contains(content) ?? !(content == FileFormat.Parquet && extension == ".txt");
        if (fits)
        {
            return null;
        }

        var mismatch =
            $"'{path}' is named as {extension}, but the records keep their format, {EnumNames.NameOf(content)}.";
        if (content == FileFormat.Parquet || named is [FileFormat.Parquet])
        {
            throw new UsageException($"{mismatch} Name it so, and convert it afterwards.");
        }

        return extension == ExtensionOf(source) ? null : mismatch;
    }
}

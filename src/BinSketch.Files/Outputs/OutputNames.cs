using BinSketch.Files.Paths;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Workbooks.Xls;
using BinSketch.Wire.Json;

namespace BinSketch.Files.Outputs;

/// <summary>Keeps an output's name from promising what its content is not.</summary>
internal static class OutputNames
{
    private static readonly string[] NeverWritten =
    [
        .. ".zip .7z .rar .tar .tgz .xz .lzma .bz2 .lz4 .br .sz .snappy .z".Split(' '),
        .. ".xls .xlsb .ods .docx .pdf .orc .avro .npy .npz .pkl .pickle .h5 .hdf5".Split(' '),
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

    public static bool IsWorkbook(string path) => ExtensionOf(path) is ".xlsx" or ".xlsm";

    /// <summary>
    /// The name of a source's copy. An xlsx is written as CSV by default, xls as xlsx, and xz as zstd.
    /// </summary>
    public static string ForCopy(string name, string source, bool keepsWorkbooks) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".xlsx" or ".xlsm" when !keepsWorkbooks => Path.ChangeExtension(name, ".csv"),
            ".xls" when HoldsXls(source) => Path.ChangeExtension(name, ".xlsx"),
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
            || (IsWorkbook(path) && Compressions.OfName(path) != Compression.None)
        )
        {
            throw new UsageException(
                $"'{path}' names a kind of file that is not written here. "
                    + "Use the extension of the content's own format, followed by .gz, .zst or .bz2 to compress "
                    + "it. A workbook is saved as .xlsx, which is compressed already."
            );
        }
    }

    /// <summary>For content that is no table.</summary>
    public static void RefuseTables(string path)
    {
        if (
            IsWorkbook(path) || Formats.GetValueOrDefault(ExtensionOf(path)) is [FileFormat.Parquet or FileFormat.Arrow]
        )
        {
            throw new UsageException(
                $"'{path}' is named as a workbook, Parquet or Arrow, which this command does not write. Rename it."
            );
        }
    }

    /// <summary>For a table that is written anew, which has no macros.</summary>
    public static void RequireForNewTable(string path)
    {
        if (ExtensionOf(path) == ".xlsm")
        {
            throw new UsageException(
                $"'{path}' is named as a workbook with macros, and would have none. Name it .xlsx."
            );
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
    /// Throws if the name and the content are different formats, and one of them is binary. Returns a warning if they
    /// are different text formats, unless the source has the same extension.
    /// </summary>
    public static string? Compare(string path, FileFormat content, string source)
    {
        var extension = ExtensionOf(path);
        var named = Formats.GetValueOrDefault(extension);
        var isBinary = content is FileFormat.Parquet or FileFormat.Arrow;
        var fits = named?.Contains(content) ?? !(isBinary && extension == ".txt");
        if (fits)
        {
            return null;
        }

        var mismatch =
            $"'{path}' is named as {extension}, but the records keep their format, {EnumNames.NameOf(content)}.";
        if (isBinary || named is [FileFormat.Parquet or FileFormat.Arrow])
        {
            throw new UsageException($"{mismatch} Name it so, and convert it afterwards.");
        }

        return extension == ExtensionOf(source) ? null : mismatch;
    }

    /// <summary>Many programs give the extension .xls to delimited text.</summary>
    private static bool HoldsXls(string path)
    {
        using var file = FileStamp.IsEmptyOrPipe(path) ? null : File.OpenRead(path);
        return file is not null && XlsConverter.Matches(file);
    }
}

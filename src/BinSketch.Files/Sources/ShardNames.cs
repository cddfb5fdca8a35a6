using System.Text.RegularExpressions;
using BinSketch.Files.Paths;
using BinSketch.Formats.Decoding;
using BinSketch.Wire.Json;

namespace BinSketch.Files.Sources;

/// <summary>Tells the shards of a data set from the other files of a folder.</summary>
internal static partial class ShardNames
{
    private const int FilesSampled = 16;
    private const int BytesSampled = 4 << 20;

    private static readonly string[] Extensions = ".jsonl .ndjson .parquet .arrow .arrows .feather .ipc .wet".Split(
        ' '
    );

    private static readonly string[] OtherDataExtensions =
        ".json .csv .tsv .libsvm .svm .mtx .xlsx .xls .arff .fps .ris .nbib .bib .ciw .vcf".Split(' ');

    /// <summary>Whether the extension is that of a format in which data sets are sharded.</summary>
    public static bool IsShard(string path) => Extensions.Contains(ExtensionOf(path));

    public static bool IsOtherData(string path) => OtherDataExtensions.Contains(ExtensionOf(path));

    /// <summary>
    /// Whether all the files are shards. Those that end in .json must be compressed or numbered as shards are, and
    /// must not each be one document.
    /// </summary>
    public static bool AreShards(IReadOnlyList<string> paths)
    {
        var json = paths.Where(path => !IsShard(path)).ToList();
        if (!json.TrueForAll(IsNamedAsJsonShard))
        {
            return false;
        }

        var filled = json.Where(path => !FileStamp.IsEmptyOrPipe(path)).Take(FilesSampled);
        return json is [] ? paths.Count > 0 : filled.Any(HoldsRecords);
    }

    private static string ExtensionOf(string path) =>
        Path.GetExtension(Compressions.WithoutExtension(path)).ToLowerInvariant();

    private static bool IsNamedAsJsonShard(string path) =>
        ExtensionOf(path) == ".json" && (Compressions.OfName(path) != Compression.None || IsNumbered(path));

    private static bool IsNumbered(string path) => NumberedName().IsMatch(Path.GetFileName(path));

    /// <summary>Whether a file is an array, several values, or the single line of a numbered shard.</summary>
    private static bool HoldsRecords(string path)
    {
        var head = new byte[BytesSampled];
        try
        {
            using var file = File.OpenRead(path);
            using var content = new ContentStream(file, new ReadLimits());
            var sample = head.AsSpan(0, content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
            var text = JsonText.WithoutByteOrderMark(sample).Trim(" \t\r\n"u8);
            if (text is not [(byte)'{', ..])
            {
                return text is [(byte)'[', .. var items] && items.TrimStart(" \t\r\n"u8) is [(byte)'{', ..];
            }

            // In JSON Lines, the first line ends an object and the next starts one.
            var end = text.IndexOf((byte)'\n');
            return end < 0 ? IsNumbered(path) : text[..end].TrimEnd(" \t\r,"u8)[^1] == '}' && IsFollowed(text, end);
        }
        catch (Exception error) when (error is BinSketchException or IOException or UnauthorizedAccessException)
        {
            // It cannot be read as a text either, and the error comes when it is read.
            return true;
        }

        static bool IsFollowed(ReadOnlySpan<byte> text, int end) => text[end..].TrimStart(" \t\r\n"u8)[0] == '{';
    }

    /// <summary>As in part-00000-….json from Spark, and train-00000-of-00004.json.</summary>
    [GeneratedRegex(@"^part[-_]|[0-9]-of-[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedName();
}

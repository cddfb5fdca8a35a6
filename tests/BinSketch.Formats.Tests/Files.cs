using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tests;

/// <summary>
/// Opens content as a file, and writes its records as "id=feature|feature", with metadata after them.
/// </summary>
internal static partial class Files
{
    public static DataFile Open(
        byte[] content,
        ImportOptions? options = null,
        string? name = null,
        ReadLimits? limits = null
    ) => DataFile.Open(new MemoryStream(content), options ?? new(), limits ?? new(), Path.GetTempPath(), name, default);

    public static DataFile Open(
        string content,
        ImportOptions? options = null,
        string? name = null,
        ReadLimits? limits = null
    ) => Open(Encoding.UTF8.GetBytes(content), options, name, limits);

    public static string Show(this DataFile file) =>
        string.Join(
            " / ",
            file.Read(default)
                .Select(record =>
                    record.Document is { } document
                        ? $"{document.Id![file.IdPrefix.Length..]}={Features(document.Content)}{document.Metadata}"
                        : $"error@{record.Line}"
                )
        );

    public static BinSketchException Refusal(
        string content,
        ImportOptions? options = null,
        ReadLimits? limits = null
    ) => Refusal(Encoding.UTF8.GetBytes(content), options, limits);

    public static BinSketchException Refusal(
        byte[] content,
        ImportOptions? options = null,
        ReadLimits? limits = null
    ) => Assert.Throws<BinSketchException>(() => Open(content, options, limits: limits).Show());

    public static byte[] Gzip(byte[] content)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return output.ToArray();
    }

    public static byte[] Zstd(byte[] content)
    {
        using var output = new MemoryStream();
        using (var zstd = Compressions.OpenWriter(output, Compression.Zstd))
        {
            zstd.Write(content);
        }

        return output.ToArray();
    }

    public static byte[] Encode(string text, int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

    /// <summary>The line of made-up words that ends the default text of a reference or a contact.</summary>
    [GeneratedRegex(@"\n([a-z]+[0-9a-f]{12} ?)+$", RegexOptions.ExplicitCapture)]
    private static partial Regex Marks();

    private static string Features(Content content) =>
        (content.Text is { } text ? Marks().Replace(text, "") : null)
        ?? string.Join(
            '|',
            (
                content.Tokens
                ?? content.Indices?.Select(index => index.ToString(CultureInfo.InvariantCulture))
                ?? content.Categories!.Select(pair => $"{pair.Key}:{pair.Value}")
            )
                .Distinct()
                .Order(StringComparer.Ordinal)
        );
}

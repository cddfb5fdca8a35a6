using System.IO.Compression;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace BinSketch.Formats.Decoding;

/// <summary>How a whole file is compressed.</summary>
internal enum Compression
{
    None,
    Gzip,
    Zstd,
}

/// <summary>Tells compressions apart by a file's name or first bytes, and writes them.</summary>
internal static class Compressions
{
    public static Compression OfName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gz" => Compression.Gzip,
            ".zst" or ".zstd" => Compression.Zstd,
            _ => Compression.None,
        };

    /// <summary>Looks at the start of a seekable file. A zstd file may start with a skippable frame.</summary>
    public static Compression OfContent(Stream file)
    {
        Span<byte> magic = stackalloc byte[4];
        file.Position = 0;
        var count = file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        return magic[..count] switch
        {
            [0x1F, 0x8B, ..] => Compression.Gzip,
            [0x28, 0xB5, 0x2F, 0xFD] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18] => Compression.Zstd,
            _ => Compression.None,
        };
    }

    /// <summary>The path without a last .gz, .zst or .zstd.</summary>
    public static string WithoutExtension(string path) =>
        OfName(path) == Compression.None ? path : path[..path.LastIndexOf('.')];

    /// <summary>Disposing the result finishes a valid file, even of no content, and leaves the target open.</summary>
    public static Stream OpenWriter(Stream target, Compression compression) =>
        compression switch
        {
            Compression.Gzip => new GzipWriter(target),
            Compression.Zstd => OpenZstdWriter(target),
            _ => new CountingWriter(target),
        };

    private static CompressionStream OpenZstdWriter(Stream target)
    {
        var writer = new CompressionStream(target, level: 3, leaveOpen: true);
        writer.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return writer;
    }

    /// <summary>GZipStream writes nothing for no content, and that is not a gzip file.</summary>
    private sealed class GzipWriter(Stream file)
        : CountingWriter(new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true))
    {
        private bool _finished;

        private static ReadOnlySpan<byte> EmptyFile =>
            [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

        protected override void Dispose(bool disposing)
        {
            if (!_finished)
            {
                _finished = true;
                Target.Dispose();
                file.Write(Position == 0 ? EmptyFile : []);
            }

            base.Dispose(disposing);
        }
    }
}

using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace BinSketch.Formats.Decoding;

/// <summary>How a whole file is compressed.</summary>
internal enum Compression
{
    None,
    Gzip,
    Zstd,
    Bzip2,
    Xz,
    Zip,
}

/// <summary>Tells compressions apart by a file's name or first bytes, and writes them.</summary>
internal static class Compressions
{
    /// <summary>The compression with which a file of this name is written.</summary>
    public static Compression OfName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".gz" => Compression.Gzip,
            ".zst" or ".zstd" => Compression.Zstd,
            ".bz2" => Compression.Bzip2,
            ".xz" => Compression.Xz,
            ".zip" => Compression.Zip,
            _ => Compression.None,
        };

    /// <summary>Looks at the start of a seekable file. A zstd file may start with a skippable frame.</summary>
    public static Compression OfContent(Stream file)
    {
        Span<byte> magic = stackalloc byte[7];
        file.Position = 0;
        var count = file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        return magic[..count] switch
        {
            [0x1F, 0x8B, ..] => Compression.Gzip,
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => Compression.Zstd,
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, 0x45] => Compression.Bzip2,
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => Compression.Xz,
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => Compression.Zip,
            _ => Compression.None,
        };
    }

    /// <summary>The path without the extension of its compression.</summary>
    public static string WithoutExtension(string path) =>
        OfName(path) == Compression.None ? path : path[..path.LastIndexOf('.')];

    /// <summary>
    /// The name that a file's content has: that in its zip archive, or its own without the compression's extension.
    /// </summary>
    public static string ContentName(Stream file, string path)
    {
        using var zip = OfContent(file) == Compression.Zip ? new ZipReader(file) : null;
        return zip?.Name ?? Path.GetFileName(WithoutExtension(path));
    }

    /// <summary>Reads a seekable file from its start, at a position of its own. The file stays open.</summary>
    public static Stream OpenReader(Stream file, ReadLimits limits) =>
        OfContent(file) switch
        {
            Compression.Gzip => new GzipReader(file),
            Compression.Zstd => new ZstdReader(new StreamView(file), limits),
            Compression.Bzip2 => new Bzip2Reader(file),
            Compression.Xz => new XzReader(file, limits),
            Compression.Zip => new ZipReader(file),
            _ => new StreamView(file),
        };

    /// <summary>Skips the zeros that may follow a compressed stream. Returns false at the end of the file.</summary>
    public static bool SkipPadding(Stream file)
    {
        int next;
        do
        {
            next = file.ReadByte();
        } while (next == 0);

        if (next > 0)
        {
            file.Position--;
        }

        return next > 0;
    }

    public static BinSketchException Damaged(string program) =>
        BinSketchException.Invalid(
            $"The {program} file is cut off or damaged. Check it with {program} -t, and send it again."
        );

    /// <summary>
    /// Writes content with a compression. The target stays open. No kept library writes xz, so zstd stands in for it.
    /// </summary>
    public static void Write(Stream target, Compression compression, string contentName, Action<Stream> write)
    {
        using var counted = new CountingWriter(target);
        using var archive = compression == Compression.Zip ? new ZipArchive(counted, ZipArchiveMode.Create) : null;
        using var writer = archive?.CreateEntry(contentName).Open()
            ?? OpenWriter(counted, compression == Compression.Xz ? Compression.Zstd : compression);
        write(writer);
    }

    /// <summary>Disposing the result finishes a valid file, even of no content, and leaves the target open.</summary>
    public static Stream OpenWriter(Stream target, Compression compression) =>
        compression switch
        {
            Compression.Gzip => new GzipWriter(target),
            Compression.Zstd => OpenZstdWriter(target),
            Compression.Bzip2 => BZip2Stream.Create(
                new CountingWriter(target),
                SharpCompress.Compressors.CompressionMode.Compress,
                decompressConcatenated: false
            ),
            Compression.None => new CountingWriter(target),
            _ => throw new ArgumentOutOfRangeException(nameof(compression)),
        };

    private static CompressionStream OpenZstdWriter(Stream target)
    {
        var writer = new CompressionStream(target, level: 3, leaveOpen: true);
        writer.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return writer;
    }
}

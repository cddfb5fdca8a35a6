using System.IO.Hashing;
using BinSketch.Formats.Decoding;
using BinSketch.Model;
using BinSketch.Scratch;
using Compression = BinSketch.Formats.Decoding.Compression;

namespace BinSketch.Formats.Parquet;

/// <summary>A Parquet file whose columns are known. It holds no buffer and no native memory between uses.</summary>
internal sealed class ParquetFile
{
    private readonly Stream _file;
    private readonly string _scratchDirectory;

    public ParquetFile(Stream file, ReadLimits limits, string scratchDirectory, CancellationToken cancellation)
    {
        _file = file;
        _scratchDirectory = scratchDirectory;
        Limits = limits;
        using var session = Open(cancellation);
        Fields = session.Run(() => Field.AllOf(session.Schema));
    }

    public ReadLimits Limits { get; }

    /// <summary>The top-level columns.</summary>
    public Field[] Fields { get; }

    /// <summary>Whether the content starts as Parquet does. A text may start with the same four letters.</summary>
    public static bool Matches(Stream file, ReadLimits limits)
    {
        using var content = new ContentStream(file, limits);
        Span<byte> head = stackalloc byte[64];
        head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var hasMagic = head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8);
        return hasMagic && head.Length > 4 && (head[4] == 0x15 || head[4..].ContainsAnyInRange((byte)1, (byte)8));
    }

    /// <summary>
    /// Parquet is read from its end, so a compressed file is unpacked to a scratch file first.
    /// </summary>
    public ParquetSession Open(CancellationToken cancellation)
    {
        if (Compressions.OfContent(_file) == Compression.None)
        {
            return new(_file, ownsFile: false);
        }

        var copy = ScratchFile.Create(_scratchDirectory);
        return copy.DisposeOnError(() =>
        {
            ReadBlocks(copy.Write, cancellation);
            return new ParquetSession(copy, ownsFile: true);
        });
    }

    /// <summary>The hash of the file's bytes, without any compression around them.</summary>
    public ulong Hash(CancellationToken cancellation)
    {
        var hash = new XxHash3();
        ReadBlocks(hash.Append, cancellation);
        return hash.GetCurrentHashAsUInt64();
    }

    private void ReadBlocks(Action<ReadOnlySpan<byte>> take, CancellationToken cancellation)
    {
        using var content = new ContentStream(_file, Limits);
        var block = new byte[1 << 16];
        for (var count = content.Read(block); count > 0; count = content.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            take(block.AsSpan(0, count));
        }
    }
}

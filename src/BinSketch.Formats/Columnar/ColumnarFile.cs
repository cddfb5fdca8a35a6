using System.IO.Hashing;
using BinSketch.Formats.Decoding;
using BinSketch.Model;
using BinSketch.Scratch;

namespace BinSketch.Formats.Columnar;

/// <summary>A Parquet or Arrow file whose columns are known. It holds no buffer between uses.</summary>
/// <param name="file">Seekable, and perhaps compressed as a whole.</param>
/// <param name="limits">Bound what is read.</param>
/// <param name="scratchDirectory">Where a compressed file is unpacked.</param>
internal abstract class ColumnarFile(Stream file, ReadLimits limits, string scratchDirectory)
{
    public ReadLimits Limits => limits;

    /// <summary>The top-level columns that the file stores.</summary>
    public abstract StoredColumn[] Stored { get; }

    /// <summary>The columns that follow the stored ones.</summary>
    public abstract ImpliedColumns Implied { get; }

    /// <summary>Opens some of the <see cref="Stored"/> columns, given by their numbers from 0.</summary>
    public abstract IColumnCursor OpenColumns(int[] columns, ValueWriter values, CancellationToken cancellation);

    /// <summary>The hash of the file's bytes, without any compression around them.</summary>
    public ulong Hash(CancellationToken cancellation)
    {
        var hash = new XxHash3();
        ReadBlocks(hash.Append, cancellation);
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>These formats are read from their end, so a compressed file is unpacked to a scratch file.</summary>
    protected Stream OpenContent(CancellationToken cancellation)
    {
        if (Compressions.OfContent(file) == Compression.None)
        {
            return new StreamView(file);
        }

        var copy = ScratchFile.Create(scratchDirectory);
        return copy.DisposeOnError(() =>
        {
            ReadBlocks(copy.Write, cancellation);
            return copy;
        });
    }

    private void ReadBlocks(Action<ReadOnlySpan<byte>> take, CancellationToken cancellation)
    {
        using var content = new ContentStream(file, limits);
        var block = new byte[1 << 16];
        for (var count = content.Read(block); count > 0; count = content.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            take(block.AsSpan(0, count));
        }
    }
}

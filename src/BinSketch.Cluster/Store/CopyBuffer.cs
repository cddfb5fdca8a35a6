using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace BinSketch.Cluster.Store;

/// <summary>Rows in the binary format of PostgreSQL's COPY, without a box or a copy for each value.</summary>
internal sealed class CopyBuffer
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public CopyBuffer() => _bytes.Write(Header);

    public int Length => _bytes.WrittenCount;

    /// <summary>The signature, no flags and no extension.</summary>
    private static ReadOnlySpan<byte> Header =>
        [0x50, 0x47, 0x43, 0x4F, 0x50, 0x59, 0x0A, 0xFF, 0x0D, 0x0A, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public CopyBuffer Start(short columns) => Write(columns);

    public CopyBuffer Add(int value) => Write(sizeof(int)).Write(value);

    public CopyBuffer Add(long value) => Write(sizeof(long)).Write(value);

    /// <summary>Adds the items as they lie in memory, as a bytea.</summary>
    public CopyBuffer Add<T>(T[]? items)
        where T : unmanaged
    {
        ReadOnlySpan<byte> value = MemoryMarshal.AsBytes(items.AsSpan());
        Write(items is null ? -1 : value.Length);
        _bytes.Write(value);
        return this;
    }

    public void End() => Write<short>(-1);

    public async Task MoveToAsync(Stream stream)
    {
        await stream.WriteAsync(_bytes.WrittenMemory);
        _bytes.ResetWrittenCount();
    }

    private CopyBuffer Write<T>(T number)
        where T : IBinaryInteger<T>
    {
        _bytes.Advance(number.WriteBigEndian(_bytes.GetSpan(number.GetByteCount())));
        return this;
    }
}

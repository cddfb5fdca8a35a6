using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace BinSketch.Sqlite.Connections;

/// <summary>Converts between hashes and their stored form: 8 bytes each, little-endian.</summary>
internal sealed class HashCodec
{
    private const int MaxRetainedHashes = 8192;

    private ulong[] _buffer = [];

    public static ReadOnlySpan<byte> Encode(ReadOnlySpan<ulong> hashes)
    {
        if (BitConverter.IsLittleEndian)
        {
            return MemoryMarshal.AsBytes(hashes);
        }

        Span<ulong> swapped = new ulong[hashes.Length];
        BinaryPrimitives.ReverseEndianness(hashes, swapped);
        return MemoryMarshal.AsBytes(swapped);
    }

    /// <summary>
    /// Copies the hashes to a reused buffer, so they are aligned and outlive the statement. Valid until the next call.
    /// </summary>
    public ReadOnlySpan<ulong> Decode(ReadOnlySpan<byte> bytes)
    {
        var count = bytes.Length / sizeof(ulong);
        if (count > _buffer.Length)
        {
            _buffer = GC.AllocateUninitializedArray<ulong>(Math.Max(count, 2 * _buffer.Length));
        }

        var hashes = _buffer.AsSpan(0, count);
        bytes[..(count * sizeof(ulong))].CopyTo(MemoryMarshal.AsBytes(hashes));
        if (!BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(hashes, hashes);
        }

        return hashes;
    }

    /// <summary>Releases the buffer if a very large document has grown it.</summary>
    public void Trim()
    {
        if (_buffer.Length > MaxRetainedHashes)
        {
            _buffer = [];
        }
    }
}

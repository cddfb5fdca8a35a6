using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace BinSketch.Sqlite.Connections;

/// <summary>Converts between hashes and their stored form: 8 bytes each, little-endian.</summary>
internal sealed class HashCodec
{
    private const int KeptHashes = 8192;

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

    /// <summary>Valid until the next call. It is a copy, so it is aligned and outlives the statement.</summary>
    public ReadOnlySpan<ulong> Decode(ReadOnlySpan<byte> bytes)
    {
        var count = bytes.Length / sizeof(ulong);
        if (count > _buffer.Length)
        {
            _buffer = GC.AllocateUninitializedArray<ulong>(Math.Max(count, 2 * _buffer.Length));
        }

        var hashes = _buffer.AsSpan(0, count);
        bytes.CopyTo(MemoryMarshal.AsBytes(hashes));
        if (!BitConverter.IsLittleEndian)
        {
            BinaryPrimitives.ReverseEndianness(hashes, hashes);
        }

        return hashes;
    }

    /// <summary>Lets go of a buffer that a huge document has grown.</summary>
    public void Trim()
    {
        if (_buffer.Length > KeptHashes)
        {
            _buffer = [];
        }
    }
}

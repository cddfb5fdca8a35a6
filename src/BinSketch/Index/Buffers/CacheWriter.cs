using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>
/// Writes parts of an index as they lie in memory, in chunks. Each chunk is followed by a checksum of it and of all
/// before it, so that a <see cref="CacheReader"/> never acts on a damaged byte.
/// </summary>
internal sealed class CacheWriter(Stream stream)
{
    /// <summary>Small enough to be hashed while it is still in the processor's cache.</summary>
    public const int ChunkBytes = 256 << 10;

    /// <summary>The checksum of all that was written.</summary>
    public long Checksum { get; private set; }

    public void Write<T>(T value)
        where T : unmanaged => WriteChunks(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    /// <summary>Writes the number of the items, and then the items.</summary>
    public void WriteArray<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        Write(items.Length);
        WriteChunks(MemoryMarshal.AsBytes(items));
    }

    private void WriteChunks(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var chunk = bytes[..Math.Min(bytes.Length, ChunkBytes)];
            Checksum = unchecked((long)XxHash3.HashToUInt64(chunk, Checksum));
            stream.Write(chunk);
            stream.Write(BitConverter.GetBytes(Checksum));
            bytes = bytes[chunk.Length..];
        }
    }
}

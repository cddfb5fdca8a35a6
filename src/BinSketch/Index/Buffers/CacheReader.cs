using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>
/// Reads what a <see cref="CacheWriter"/> wrote, in the same order. A file that is damaged or cut short gives an
/// <see cref="IOException"/>.
/// </summary>
internal sealed class CacheReader(Stream stream)
{
    /// <summary>The checksum of all that was read.</summary>
    public long Checksum { get; private set; }

    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        Fill(new Span<T>(ref value));
        return value;
    }

    public T[] ReadArray<T>()
        where T : unmanaged
    {
        var items = GC.AllocateUninitializedArray<T>(Read<int>());
        Fill(items.AsSpan());
        return items;
    }

    /// <summary>Reads the items of an array whose length has been read.</summary>
    public void Fill<T>(Span<T> items)
        where T : unmanaged
    {
        Span<byte> stored = stackalloc byte[sizeof(long)];
        var bytes = MemoryMarshal.AsBytes(items);
        while (!bytes.IsEmpty)
        {
            var chunk = bytes[..Math.Min(bytes.Length, CacheWriter.ChunkBytes)];
            stream.ReadExactly(chunk);
            stream.ReadExactly(stored);
            Checksum = unchecked((long)XxHash3.HashToUInt64(chunk, Checksum));
            if (Checksum != BitConverter.ToInt64(stored))
            {
                throw new IOException("A checksum does not match.");
            }

            bytes = bytes[chunk.Length..];
        }
    }
}

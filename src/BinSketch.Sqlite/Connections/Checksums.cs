using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BinSketch.Sqlite.Connections;

/// <summary>
/// The checksums of stored rows, which are part of the format. Each has 47 bits, which SQLite stores in 6 bytes, and
/// covers the row's key, so that one row cannot pass for another.
/// </summary>
internal static class Checksums
{
    /// <summary>That of a collection that was dropped on purpose.</summary>
    public const long Dropped = -1;

    /// <summary>Of a row of <c>documents</c> without its id. <see cref="OfId"/> is added while it has one.</summary>
    public static long OfDocument(
        long sequence,
        long collection,
        long arrival,
        int size,
        ReadOnlySpan<byte> sketch,
        ReadOnlySpan<byte> terms
    )
    {
        var numbers = HashCodec.Encode(MemoryMarshal.Cast<long, ulong>([sequence, collection, arrival, size]));
        return Of(terms, Of(sketch, Of(numbers, 0)));
    }

    public static long OfId(long sequence, ReadOnlySpan<byte> id) => Of(id, sequence);

    /// <summary>Of a row's metadata, features or kept content, as stored. What is absent counts as empty.</summary>
    public static long OfContent(long sequence, ReadOnlySpan<byte> content) => Of(content, sequence);

    public static long Of(ReadOnlySpan<byte> bytes, long seed) => (long)(XxHash3.HashToUInt64(bytes, seed) >> 17);
}

using System.Runtime.InteropServices;

namespace BinSketch.Cluster.Store;

/// <summary>Converts hashes to and from their stored form: eight bytes each, little-endian, as in memory.</summary>
internal static class Hashes
{
    public static byte[] Encode(ulong[] hashes) => MemoryMarshal.AsBytes(hashes.AsSpan()).ToArray();

    public static ReadOnlySpan<ulong> Decode(byte[] bytes) => MemoryMarshal.Cast<byte, ulong>(bytes);
}

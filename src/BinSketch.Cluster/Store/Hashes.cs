using System.Runtime.InteropServices;

namespace BinSketch.Cluster.Store;

/// <summary>Reads hashes from their stored form: eight bytes each, little-endian, as in memory.</summary>
internal static class Hashes
{
    public static ReadOnlySpan<ulong> Decode(byte[] bytes) => MemoryMarshal.Cast<byte, ulong>(bytes);
}

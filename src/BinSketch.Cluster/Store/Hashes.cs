using System.Runtime.InteropServices;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>Reads hashes from their stored form: eight bytes each, little-endian, as in memory.</summary>
internal static class Hashes
{
    public static ReadOnlySpan<ulong> Decode(byte[] bytes) => MemoryMarshal.Cast<byte, ulong>(bytes);

    public static ulong[]? HashesOrNull(this NpgsqlDataReader row, int column) =>
        row.BytesOrNull(column) is { } bytes ? Decode(bytes).ToArray() : null;
}

using System.Numerics;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Narrow;

/// <summary>
/// How often each column's bit has been set, for each width. A scan reads rare columns first, because most documents
/// miss them. The order affects speed alone, so the counts are shared by all snapshots, read without a lock, and never
/// taken back.
/// </summary>
internal sealed class BitFrequencies
{
    private const int MaxCountedWidth = 1 << 16;

    private readonly long[]?[] _frequencies = new long[]?[32];

    public static BitFrequencies Read(CacheReader file)
    {
        var read = new BitFrequencies();
        foreach (ref var counts in read._frequencies.AsSpan())
        {
            var stored = file.ReadArray<long>();
            counts = stored.Length > 0 ? stored : null;
        }

        return read;
    }

    public void Write(CacheWriter file) => Array.ForEach(_frequencies, counts => file.WriteArray<long>(counts));

    /// <summary>The counts of a width's columns, for the writer to add to; empty if the width is not counted.</summary>
    public Span<long> At(int width) =>
        width > MaxCountedWidth ? [] : _frequencies[BitOperations.Log2((uint)width)] ??= new long[width];

    /// <summary>Puts the rarest columns first.</summary>
    public void Sort(Span<int> columns, int width)
    {
        if (_frequencies[BitOperations.Log2((uint)width)] is not { } frequencies)
        {
            return;
        }

        // The top half of a float orders frequencies closely enough, and leaves room for the column in one key.
        foreach (ref var column in columns)
        {
            column |= BitConverter.SingleToInt32Bits(frequencies[column]) & ~(MaxCountedWidth - 1);
        }

        columns.Sort();
        foreach (ref var column in columns)
        {
            column &= MaxCountedWidth - 1;
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Features;
using BinSketch.Sketching;

namespace BinSketch.Index.Narrow;

/// <summary>A query's sketch at one width, in the forms that a scan needs.</summary>
internal sealed class QuerySketch(int width, int popcount, ulong[]? words, int[]? bits, BitFrequencies bitFrequencies)
{
    private int[]? _columns;

    public int Popcount { get; } = popcount;

    /// <summary>The set bits, rarest first, filled up to whole groups for the kernel.</summary>
    public ReadOnlySpan<int> ColumnOrder => _columns ??= Order();

    public static QuerySketch Dense(ReadOnlySpan<byte> sketch, int width, BitFrequencies bitFrequencies)
    {
        var words = new ulong[Width.Words(width)];
        sketch.CopyTo(MemoryMarshal.AsBytes(words.AsSpan()));
        return new(width, Sketch.Common(words, words), words, null, bitFrequencies);
    }

    /// <summary>A list of bits alone: a small query must not pay for the width of a huge document.</summary>
    public static QuerySketch Sparse(ulong[] features, int width, BitFrequencies bitFrequencies)
    {
        var bits = Array.ConvertAll(features, feature => Sketch.Bit(feature, width));
        var popcount = SortedSet.Make(bits.AsSpan());
        return new(width, popcount, null, bits[..popcount], bitFrequencies);
    }

    /// <summary>The number of bits that a row's sketch has too.</summary>
    public int Common(ReadOnlySpan<ulong> row)
    {
        if (words is not null)
        {
            return Sketch.Common(words, row);
        }

        var common = 0;
        foreach (var bit in bits!)
        {
            common += (int)(row[bit >> 6] >> bit & 1);
        }

        return common;
    }

    private int[] Order()
    {
        var columns = new int[(Popcount + Kernel.Group - 1) / Kernel.Group * Kernel.Group];
        columns.AsSpan(Popcount).Fill(Columns.AllSet(width));
        bits?.CopyTo(columns, 0);
        for (int word = 0, count = 0; word < words?.Length; word++)
        {
            for (var rest = words[word]; rest != 0; rest &= rest - 1)
            {
                columns[count++] = (64 * word) + BitOperations.TrailingZeroCount(rest);
            }
        }

        bitFrequencies.Sort(columns.AsSpan(0, Popcount), width);
        return columns;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>For each position of a range, the number of some columns that hold it. One thread reuses it.</summary>
internal sealed class HitCounters
{
    private const int MaxColumnsPerRound = byte.MaxValue;

    /// <summary>Cutting a shorter list down to the range costs more than counting all of it.</summary>
    private const int MinTrimmedLength = 128;

    private readonly AlignedWords _bytes = new(WideKernel.Positions / sizeof(ulong));

    /// <summary>The sums over several rounds, when there are more columns than a byte can count.</summary>
    private int[] _totals = [];
    private bool _usesTotals;
    private Range _counted;

    private Span<byte> Bytes => MemoryMarshal.AsBytes(_bytes.Span);

    /// <summary>The count at a position of the range.</summary>
    public int this[int position] => _usesTotals ? _totals[position] : Bytes[position];

    /// <summary>
    /// Counts the columns for the positions from start to end. Other positions get counts of no meaning.
    /// </summary>
    public void Count(ColumnTable table, ReadOnlySpan<Column> columns, int start, int end)
    {
        _counted = (start & -Bitmap.BlockPositions)..(Bitmap.Blocks(end) * Bitmap.BlockPositions);
        columns = columns[CountRound(table, columns, start, end)..];
        _usesTotals = !columns.IsEmpty;
        if (!_usesTotals)
        {
            return;
        }

        _totals = _totals.Length > 0 ? _totals : new int[WideKernel.Positions];
        _totals.AsSpan(_counted).Clear();
        AddToTotals();
        while (!columns.IsEmpty)
        {
            columns = columns[CountRound(table, columns, start, end)..];
            AddToTotals();
        }
    }

    /// <summary>
    /// Zeroes the counts of the positions whose count in other counters, of the same range, is not as required.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepWhere(HitCounters other, byte required)
    {
        if (_usesTotals)
        {
            for (var position = _counted.Start.Value; position < _counted.End.Value; position++)
            {
                _totals[position] = other[position] == required ? _totals[position] : 0;
            }

            return;
        }

        var counts = MemoryMarshal.Cast<byte, Vector<byte>>(Bytes[_counted]);
        var others = MemoryMarshal.Cast<byte, Vector<byte>>(other.Bytes[_counted]);
        for (var index = 0; index < counts.Length; index++)
        {
            counts[index] &= Vector.Equals(others[index], new(required));
        }
    }

    /// <summary>The highest count from start to end that is at most the limit, or 0.</summary>
    public int Highest(int start, int end, int limit) =>
        _usesTotals
            ? Highest<int>(_totals.AsSpan(start..end), limit)
            : Highest<byte>(Bytes[start..end], (byte)Math.Min(limit, byte.MaxValue));

    /// <summary>The first position from start to end that has the count; -1 if there is none.</summary>
    public int Find(int start, int end, int count)
    {
        var index = _usesTotals ? _totals.AsSpan(start..end).IndexOf(count) : Bytes[start..end].IndexOf((byte)count);
        return index < 0 ? -1 : start + index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Highest<T>(ReadOnlySpan<T> counts, T limit)
        where T : unmanaged, IBinaryInteger<T>
    {
        var highest = T.Zero;
        if (counts.Length < Vector<T>.Count || !Vector.IsHardwareAccelerated)
        {
            foreach (var count in counts)
            {
                highest = count <= limit ? T.Max(highest, count) : highest;
            }

            return highest;
        }

        // The last vector may overlap the one before it.
        var limits = new Vector<T>(limit);
        var lanes = AtMost(new(counts[^Vector<T>.Count..]), limits);
        foreach (var vector in MemoryMarshal.Cast<T, Vector<T>>(counts))
        {
            lanes = Vector.Max(lanes, AtMost(vector, limits));
        }

        return LaneMaximum.Of(lanes);
    }

    /// <summary>Zero in the lanes that are over the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> AtMost<T>(Vector<T> counts, Vector<T> limits) =>
        counts & Vector.Equals(Vector.Min(counts, limits), counts);

    /// <summary>Counts as many columns as a byte can, from zero, and returns how many it has taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private int CountRound(ColumnTable table, ReadOnlySpan<Column> columns, int start, int end)
    {
        var counters = Bytes;
        counters[_counted].Clear();
        var trims = 4 * (end - start) < 3 * table.Layout.Positions;
        Span<int> bitmaps = stackalloc int[MaxColumnsPerRound];
        var bitmapCount = 0;
        var added = 0;
        var taken = 0;
        for (; taken < columns.Length && added < MaxColumnsPerRound; taken++)
        {
            var column = columns[taken];
            added += column.Length > 0 ? 1 : 0;
            if (table.IsBitmap(column))
            {
                bitmaps[bitmapCount++] = column.Offset;
                continue;
            }

            var list = table.List(column);
            if (trims && list.Length >= MinTrimmedLength)
            {
                list = list[WideKernel.CountBelow(list, start)..WideKernel.CountBelow(list, end)];
            }

            WideKernel.AddList(list, counters);
        }

        WideKernel.AddBitmaps(
            table.Data,
            bitmaps[..bitmapCount],
            (start / Bitmap.BlockPositions)..Bitmap.Blocks(end),
            counters
        );
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToTotals()
    {
        var totals = MemoryMarshal.Cast<int, Vector<uint>>(_totals.AsSpan(_counted));
        foreach (var counts in MemoryMarshal.Cast<byte, Vector<byte>>(Bytes[_counted]))
        {
            Vector.Widen(counts, out var low, out var high);
            totals[0] += Vector.WidenLower(low);
            totals[1] += Vector.WidenUpper(low);
            totals[2] += Vector.WidenLower(high);
            totals[3] += Vector.WidenUpper(high);
            totals = totals[4..];
        }
    }
}

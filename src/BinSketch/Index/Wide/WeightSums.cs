using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>For each position of a range, the weight of some columns that hold it. One thread reuses it.</summary>
internal sealed class WeightSums
{
    /// <summary>A sum that stands for this weight or any higher one.</summary>
    public const ushort Saturated = ushort.MaxValue;

    /// <summary>
    /// The sums of this many positions stay in a processor's first cache while dense columns are added.
    /// </summary>
    private const int TilePositions = 24 * Bitmap.BlockPositions;

    /// <summary>A shorter list costs more to resume in each tile than it gains there.</summary>
    private const int MinTiledLength = 400;

    /// <summary>This much of each list is fetched beforehand. The processor follows a longer one by itself.</summary>
    private const int PrefetchBytes = 512;

    private readonly AlignedWords _sums = new(WideKernel.Positions * sizeof(ushort) / sizeof(ulong));
    private readonly List<WeightedList> _longLists = [];
    private readonly List<WeightedList> _shortLists = [];
    private readonly List<WeightedBitmap> _bitmaps = [];

    /// <summary>Where each group of bitmaps ends. The weights of a group fit a byte together.</summary>
    private readonly List<int> _groupEnds = [];

    private Span<ushort> Sums => MemoryMarshal.Cast<ulong, ushort>(_sums.Span);

    public int this[int position] => Sums[position];

    /// <summary>Sums the weights for the positions from start to end. Other positions get sums of no meaning.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ColumnTable table, ReadOnlySpan<Column> columns, ReadOnlySpan<int> weights, int start, int end)
    {
        start &= -Bitmap.BlockPositions;
        end = Bitmap.Blocks(end) * Bitmap.BlockPositions;
        var mayOverflow = Arrange(table, columns, weights, start) > Saturated;
        var sums = Sums;
        for (var tile = start; tile < end; tile += TilePositions)
        {
            var tileEnd = Math.Min(end, tile + TilePositions);
            if (_groupEnds.Count == 0)
            {
                sums[tile..tileEnd].Clear();
            }

            var groupStart = 0;
            foreach (var groupEnd in _groupEnds)
            {
                var group = CollectionsMarshal.AsSpan(_bitmaps)[groupStart..groupEnd];
                WeightKernel.AddBitmaps(table.Data, group, tile..tileEnd, isFirst: groupStart == 0, sums);
                groupStart = groupEnd;
            }

            WeightKernel.AddLists(table.Data, CollectionsMarshal.AsSpan(_longLists), tileEnd, mayOverflow, sums);
        }

        WeightKernel.AddLists(table.Data, CollectionsMarshal.AsSpan(_shortLists), end, mayOverflow, sums);
    }

    /// <summary>The first position from start to end whose sum is from least to most; -1 if there is none.</summary>
    public int Find(int start, int end, int least, int most)
    {
        var lowest = (ushort)Math.Clamp(least, 0, Saturated);
        var index = lowest > most ? -1 : WeightKernel.IndexInRange(Sums[start..end], lowest, (ushort)most);
        return index < 0 ? -1 : start + index;
    }

    /// <summary>A sum that a few dozen of the positions from start to end reach, or more where they tie.</summary>
    public int HighSum(int start, int end)
    {
        // The highest sum in each lane of the vectors is a sample of the highest of all.
        var highest = Vector<ushort>.Zero;
        foreach (var sums in MemoryMarshal.Cast<ushort, Vector<ushort>>(Sums[start..end]))
        {
            highest = Vector.Max(highest, sums);
        }

        return Saturated - LaneMaximum.Of(~highest);
    }

    /// <summary>
    /// Sorts the columns by how they are added, with each list cut off before the start. Returns their weight.
    /// </summary>
    private int Arrange(ColumnTable table, ReadOnlySpan<Column> columns, ReadOnlySpan<int> weights, int start)
    {
        _longLists.Clear();
        _shortLists.Clear();
        _bitmaps.Clear();
        _groupEnds.Clear();
        var total = 0;
        var groupWeight = 0;
        for (var index = 0; index < columns.Length; index++)
        {
            var column = columns[index];
            total += weights[index];
            if (table.IsBitmap(column))
            {
                groupWeight = AddToGroup(column, weights[index], groupWeight);
                continue;
            }

            var skipped = start == 0 ? 0 : WideKernel.CountBelow(table.List(column), start);
            var list = new WeightedList(
                column.Offset + (sizeof(ushort) * skipped),
                column.Length - skipped,
                weights[index]
            );
            Prefetching.Start(table.Data, list.Offset, Math.Min(PrefetchBytes, sizeof(ushort) * list.Length));
            (column.Length < MinTiledLength ? _shortLists : _longLists).Add(list);
        }

        if (groupWeight > 0)
        {
            _groupEnds.Add(_bitmaps.Count);
        }

        return total;
    }

    /// <summary>
    /// Returns the open group's weight. A heavy bitmap is added in parts, which may go to two groups.
    /// </summary>
    private int AddToGroup(Column bitmap, int weight, int groupWeight)
    {
        while (weight > 0)
        {
            var part = Math.Min(Math.Min(weight, WeightedBitmap.MaxWeight), byte.MaxValue - groupWeight);
            _bitmaps.Add(new WeightedBitmap(bitmap.Offset, new Vector<byte>((byte)part)));
            weight -= part;
            groupWeight += part;
            if (groupWeight == byte.MaxValue)
            {
                _groupEnds.Add(_bitmaps.Count);
                groupWeight = 0;
            }
        }

        return groupWeight;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Features;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>
/// The set bits of a segment, each a hash and a position, split by the hashes' top bits into partitions that fit a
/// processor's cache. Within a partition they are in the order of their positions.
/// </summary>
internal sealed class PartitionedSetBits : IDisposable
{
    private const int SetBitsPerPartition = 1 << 13;
    private const int MaxBits = 10;

    private readonly NativeBuffer<ulong> _hashes;
    private readonly NativeBuffer<ushort> _positions;
    private readonly int[] _starts;

    /// <param name="hashes">The hashes of all documents, end to end, by position.</param>
    /// <param name="ends">Where the hashes of each position end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PartitionedSetBits(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> ends)
    {
        Bits = Math.Clamp(BitOperations.Log2((uint)(hashes.Length / SetBitsPerPartition)) + 1, 1, MaxBits);
        _starts = new int[(1 << Bits) + 1];
        var shift = 64 - Bits;
        var starts = _starts;
        foreach (var hash in hashes)
        {
            starts[(int)(hash >> shift) + 1]++;
        }

        for (var partition = 1; partition < starts.Length; partition++)
        {
            starts[partition] += starts[partition - 1];
        }

        _hashes = new(hashes.Length);
        _positions = new(hashes.Length);
        var sortedHashes = _hashes.Span;
        var sortedPositions = _positions.Span;
        int[] next = [.. starts];
        var index = 0;
        for (var position = 0; position < ends.Length; position++)
        {
            for (; index < ends[position]; index++)
            {
                var slot = next[hashes[index] >> shift]++;
                sortedHashes[slot] = hashes[index];
                sortedPositions[slot] = (ushort)position;
            }
        }
    }

    /// <summary>The number of top bits that choose a partition.</summary>
    public int Bits { get; }

    public int Partitions => _starts.Length - 1;

    public int Count => _starts[^1];

    public ReadOnlySpan<ulong> Hashes(int partition) => _hashes.Span[_starts[partition].._starts[partition + 1]];

    public ReadOnlySpan<ushort> Positions(int partition) => _positions.Span[_starts[partition].._starts[partition + 1]];

    /// <summary>The number of distinct hashes, scaled up from those of the first few partitions.</summary>
    public int EstimateDistinct()
    {
        var sampled = Math.Max(1, Partitions / 64);
        var distinct = 0;
        for (var partition = 0; partition < sampled; partition++)
        {
            distinct += SortedSet.Make(Hashes(partition).ToArray().AsSpan());
        }

        return distinct * (Partitions / sampled);
    }

    public void Dispose()
    {
        _hashes.Dispose();
        _positions.Dispose();
    }
}

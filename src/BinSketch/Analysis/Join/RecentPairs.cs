using System.Numerics;
using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Remembers some of the pairs that were listed. Near-copies meet in many runs, and this spares most of the repeats.
/// Any thread may use it.
/// </summary>
internal sealed class RecentPairs : IDisposable
{
    private readonly int _slotBits;
    private readonly NativeBuffer<long> _slots;

    public RecentPairs(SetList sets, JobContext job)
    {
        _slotBits = BitOperations.Log2(
            (ulong)Math.Clamp(Math.Min(16L * sets.Count, job.MemoryBytes / 128), 2, 1 << 24)
        );
        _slots = new(1 << _slotBits);
    }

    /// <summary>False if the pair, which is not (0, 0), was certainly added before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(NumberPair pair)
    {
        ref var slot = ref SlotOf(pair);
        if (Volatile.Read(ref slot) == pair.Packed)
        {
            return false;
        }

        Volatile.Write(ref slot, pair.Packed);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(NumberPair pair) => Prefetching.Start(in SlotOf(pair));

    public void Dispose() => _slots.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long SlotOf(NumberPair pair)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        return ref _slots.Span[(int)(((ulong)pair.Packed * GoldenRatio) >> (64 - _slotBits))];
    }
}

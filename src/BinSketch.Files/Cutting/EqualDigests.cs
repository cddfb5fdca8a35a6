using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;
using BinSketch.Scratch;

namespace BinSketch.Files.Cutting;

/// <summary>Finds the items whose digests earlier items have, within a quarter of a job's memory.</summary>
internal sealed class EqualDigests(JobContext job) : IDisposable
{
    private readonly DiskSorter<Item> _sorter = new(
        job.ScratchDirectory,
        (int)Math.Min(1 << 20, job.MemoryBytes / 8 / Unsafe.SizeOf<Item>())
    );

    /// <summary>Items of different blocks are never equal.</summary>
    public void Add(UInt128 digest, int block, int ordinal) =>
        _sorter.Add(new Item((ulong)(digest >> 64), (ulong)digest, block, ordinal));

    /// <summary>Each item that is a copy, with the first that it equals, in no particular order.</summary>
    /// <param name="references">The number of items at the start that are never copies.</param>
    /// <param name="comparesOwn">Whether an item may be a copy of one that is no reference.</param>
    public IEnumerable<(int Copy, int First)> Copies(int references, bool comparesOwn)
    {
        Item? known = null;
        foreach (var item in _sorter.Sorted())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (known is not { } first || item with { Ordinal = first.Ordinal } != first)
            {
                known = item;
            }
            else if (item.Ordinal >= references && (comparesOwn || first.Ordinal < references))
            {
                yield return (item.Ordinal, first.Ordinal);
            }
        }
    }

    public void Dispose() => _sorter.Dispose();

    private readonly record struct Item(ulong High, ulong Low, int Block, int Ordinal) : IComparable<Item>
    {
        public int CompareTo(Item other) =>
            High == other.High
                ? (Low, Block, Ordinal).CompareTo((other.Low, other.Block, other.Ordinal))
                : High.CompareTo(other.High);
    }
}

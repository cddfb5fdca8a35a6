using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Analysis.Sets;
using BinSketch.Index.Buffers;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Buckets of items in no order, which any number of threads fill and then read. What passes a budget of memory goes to
/// a scratch file.
/// </summary>
internal sealed class SpillBuckets<T> : IDisposable
    where T : unmanaged
{
    private readonly int _chunkLength;
    private readonly SpillFile _items;

    /// <summary>Where each bucket's items lie.</summary>
    private readonly List<Chunk>[] _chunks;

    /// <param name="buckets">Their number.</param>
    /// <param name="memoryBytes">For the items, and for the writers' buffers, which take up to a quarter.</param>
    /// <param name="scratchDirectory">Where the rest goes.</param>
    public SpillBuckets(int buckets, long memoryBytes, string scratchDirectory)
    {
        var items = memoryBytes / Unsafe.SizeOf<T>();

        // An odd length keeps the buffers of a writer from competing for the same cache sets.
        _chunkLength = (int)Math.Clamp(items / 4 / buckets / Environment.ProcessorCount, 32, 1024) | 1;
        _items = new(memoryBytes * 3 / 4, scratchDirectory);
        _chunks = [.. Enumerable.Range(0, buckets).Select(_ => new List<Chunk>())];
    }

    public int Buckets => _chunks.Length;

    public long SpilledItems => _items.BytesInFile / Unsafe.SizeOf<T>();

    /// <summary>The number of items in a bucket, once all writers are flushed.</summary>
    public int CountOf(int bucket) => _chunks[bucket].Sum(chunk => chunk.Length);

    /// <summary>Copies a bucket's items to the start of a span.</summary>
    public void Read(int bucket, Span<T> target)
    {
        foreach (var chunk in _chunks[bucket])
        {
            _items.Read(chunk.Address, MemoryMarshal.AsBytes(target[..chunk.Length]));
            target = target[chunk.Length..];
        }
    }

    /// <summary>Copies a bucket's items to a buffer, which is replaced if it is too short.</summary>
    public Span<T> Read(int bucket, ref T[] buffer)
    {
        var count = CountOf(bucket);
        if (buffer.Length < count)
        {
            buffer = GC.AllocateUninitializedArray<T>(count + (count / 8));
        }

        Read(bucket, buffer);
        return buffer.AsSpan(0, count);
    }

    public void Dispose() => _items.Dispose();

    private void Append(int bucket, ReadOnlySpan<T> items)
    {
        var chunk = new Chunk(_items.Append(MemoryMarshal.AsBytes(items)), items.Length);
        lock (_chunks)
        {
            _chunks[bucket].Add(chunk);
        }
    }

    /// <summary>One thread's buffers. What is not flushed before it is disposed is lost.</summary>
    internal sealed class Writer(SpillBuckets<T> buckets) : IDisposable
    {
        private readonly NativeBuffer<T> _buffers = new(buckets.Buckets * buckets._chunkLength);
        private readonly int[] _counts = new int[buckets.Buckets];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int bucket, in T item)
        {
            _buffers.Span[(bucket * buckets._chunkLength) + _counts[bucket]] = item;
            _counts[bucket]++;
            if (_counts[bucket] == buckets._chunkLength)
            {
                Flush(bucket);
            }
        }

        /// <summary>Adds an item to the bucket that the high bits of a hash choose.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddByHash(ulong hash, in T item) => Add((int)(((hash >> 32) * (ulong)_counts.Length) >> 32), item);

        public void Flush()
        {
            for (var bucket = 0; bucket < _counts.Length; bucket++)
            {
                Flush(bucket);
            }
        }

        public void Dispose() => _buffers.Dispose();

        private void Flush(int bucket)
        {
            if (_counts[bucket] > 0)
            {
                buckets.Append(bucket, _buffers.Span.Slice(bucket * buckets._chunkLength, _counts[bucket]));
                _counts[bucket] = 0;
            }
        }
    }

    private readonly record struct Chunk(long Address, int Length);
}

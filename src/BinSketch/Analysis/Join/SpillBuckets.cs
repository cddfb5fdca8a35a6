using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;
using BinSketch.Scratch;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Buckets of items in no order, which any number of threads fill and then read. What passes a budget of memory goes to
/// a scratch file.
/// </summary>
internal sealed class SpillBuckets<T> : IDisposable
    where T : unmanaged
{
    private readonly string _scratchDirectory;
    private readonly int _chunkLength;
    private readonly NativeBuffer<T> _memory;

    /// <summary>Where each bucket's items lie. It is also the lock of all that changes.</summary>
    private readonly List<Chunk>[] _chunks;
    private FileStream? _file;
    private int _inMemory;
    private long _inFile;

    /// <param name="buckets">Their number.</param>
    /// <param name="memoryBytes">For the items, and for the writers' buffers, which take up to a quarter.</param>
    /// <param name="scratchDirectory">Where the rest goes.</param>
    public SpillBuckets(int buckets, long memoryBytes, string scratchDirectory)
    {
        var items = memoryBytes / Unsafe.SizeOf<T>();
        _scratchDirectory = scratchDirectory;

        // An odd length keeps the buffers of a writer from competing for the same cache sets.
        _chunkLength = (int)Math.Clamp(items / 4 / buckets / Environment.ProcessorCount, 128, 1024) | 1;
        _memory = new((int)Math.Min(int.MaxValue / Unsafe.SizeOf<T>(), items * 3 / 4));
        _chunks = [.. Enumerable.Range(0, buckets).Select(_ => new List<Chunk>())];
    }

    public int Buckets => _chunks.Length;

    public long SpilledItems => _inFile;

    /// <summary>The number of items in a bucket, once all writers are flushed.</summary>
    public int CountOf(int bucket) => _chunks[bucket].Sum(chunk => chunk.Length);

    /// <summary>Copies a bucket's items to the start of a span.</summary>
    public void Read(int bucket, Span<T> target)
    {
        foreach (var chunk in _chunks[bucket])
        {
            if (chunk.IsInFile)
            {
                ReadFromFile(chunk.Start * Unsafe.SizeOf<T>(), MemoryMarshal.AsBytes(target[..chunk.Length]));
            }
            else
            {
                _memory.Span.Slice((int)chunk.Start, chunk.Length).CopyTo(target);
            }

            target = target[chunk.Length..];
        }
    }

    public void Dispose()
    {
        _memory.Dispose();
        _file?.Dispose();
    }

    private void ReadFromFile(long offset, Span<byte> target)
    {
        while (!target.IsEmpty)
        {
            var read = RandomAccess.Read(_file!.SafeFileHandle, target, offset);
            offset += read > 0 ? read : throw new EndOfStreamException("A temporary file was cut short.");
            target = target[read..];
        }
    }

    private void Append(int bucket, ReadOnlySpan<T> items)
    {
        Chunk chunk;
        lock (_chunks)
        {
            if (items.Length <= _memory.Span.Length - _inMemory)
            {
                chunk = new(_inMemory, items.Length, IsInFile: false);
                _inMemory += items.Length;
            }
            else
            {
                _file ??= ScratchFile.Create(_scratchDirectory);
                chunk = new(_inFile, items.Length, IsInFile: true);
                _inFile += items.Length;
            }

            _chunks[bucket].Add(chunk);
        }

        if (chunk.IsInFile)
        {
            RandomAccess.Write(_file!.SafeFileHandle, MemoryMarshal.AsBytes(items), chunk.Start * Unsafe.SizeOf<T>());
        }
        else
        {
            items.CopyTo(_memory.Span[(int)chunk.Start..]);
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

    /// <summary>Its start counts items, in memory or in the file.</summary>
    private readonly record struct Chunk(long Start, int Length, bool IsInFile);
}

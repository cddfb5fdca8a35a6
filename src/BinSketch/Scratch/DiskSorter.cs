using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BinSketch.Scratch;

/// <summary>
/// Sorts more items than belong in memory: full runs go to a scratch file, and are merged as they are read.
/// Without an order, items are sorted by their own comparison.
/// </summary>
internal sealed class DiskSorter<T>(string scratchDirectory, int runLength = 1 << 20, IComparer<T>? order = null)
    : IDisposable
    where T : unmanaged, IComparable<T>
{
    private readonly List<T> _run = [];
    private FileStream? _file;
    private int _fullRuns;

    public long Count => ((long)_fullRuns * runLength) + _run.Count;

    public void Add(T item)
    {
        _run.Add(item);
        if (_run.Count == runLength)
        {
            _run.Sort(order);
            _file ??= ScratchFile.Create(scratchDirectory);
            RandomAccess.Write(
                _file.SafeFileHandle,
                MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_run)),
                Offset(_fullRuns++, 0)
            );
            _run.Clear();
        }
    }

    /// <summary>All items so far, lowest first.</summary>
    public IEnumerable<T> Sorted()
    {
        _run.Sort(order);
        PriorityQueue<IEnumerator<T>, T> heads = new(order);
        foreach (
            var run in Enumerable.Range(0, _fullRuns).Select(ReadRun).Append(_run).Select(run => run.GetEnumerator())
        )
        {
            Advance(run);
        }

        while (heads.TryDequeue(out var run, out var item))
        {
            yield return item;
            Advance(run);
        }

        void Advance(IEnumerator<T> run)
        {
            if (run.MoveNext())
            {
                heads.Enqueue(run, run.Current);
            }
        }
    }

    public void Dispose() => _file?.Dispose();

    private long Offset(int run, int item) => (((long)run * runLength) + item) * Unsafe.SizeOf<T>();

    /// <summary>The buffers of all runs together are about as long as one run.</summary>
    private IEnumerable<T> ReadRun(int run)
    {
        var buffer = new T[Math.Clamp(runLength / _fullRuns, 256, 4096)];
        for (var start = 0; start < runLength; start += buffer.Length)
        {
            var count = Math.Min(buffer.Length, runLength - start);
            _file!.Position = Offset(run, start);
            _file.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan(0, count)));
            for (var index = 0; index < count; index++)
            {
                yield return buffer[index];
            }
        }
    }
}

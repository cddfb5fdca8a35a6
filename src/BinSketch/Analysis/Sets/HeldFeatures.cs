using BinSketch.Index.Buffers;
using BinSketch.Search;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// The features of a list in memory, if they fit a quarter of a job's. Verifying a pair is then about five times as
/// fast as through the store.
/// </summary>
internal sealed class HeldFeatures : IDisposable
{
    /// <summary>Fewer sets are hardly read more than once.</summary>
    private const int MinSets = 2048;

    private readonly NativeBuffer<ulong>? _features;
    private readonly int[] _starts = [];

    public HeldFeatures(SetList sets, Criteria criteria, JobContext job)
    {
        Sets = sets;
        var total = sets.Sizes.Sum(size => (long)size);
        var fits = total * sizeof(ulong) <= Math.Min(int.MaxValue, job.MemoryBytes / 4);
        if (sets.IsInMemory || sets.Count < MinSets || criteria.Mode != SearchMode.Exact || !fits)
        {
            return;
        }

        _starts = new int[sets.Count + 1];
        for (var ordinal = 0; ordinal < sets.Count; ordinal++)
        {
            _starts[ordinal + 1] = _starts[ordinal] + sets.Sizes[ordinal];
        }

        _features = new((int)total);
        try
        {
            Workers.Run(
                sets.Count,
                sets.OpenReader,
                (reader, ordinal) => reader.ReadFeatures(ordinal).CopyTo(Of(ordinal)),
                job.Cancellation
            );
        }
        catch
        {
            _features.Dispose();
            throw;
        }

        Sets = sets with { OpenReader = () => new Reader(this), IsInMemory = true };
    }

    /// <summary>The same list, which can be read until this is disposed.</summary>
    public SetList Sets { get; }

    public void Dispose() => _features?.Dispose();

    private Span<ulong> Of(int ordinal) => _features!.Span[_starts[ordinal].._starts[ordinal + 1]];

    private sealed class Reader(HeldFeatures held) : ISetReader
    {
        public ReadOnlySpan<ulong> ReadFeatures(int ordinal) => held.Of(ordinal);

        public QuerySet Read(int ordinal) => new(held.Of(ordinal).ToArray());

        public void Dispose() { }
    }
}

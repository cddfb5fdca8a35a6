using System.Runtime.InteropServices;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>
/// The sets of a list without the features that more than a share of them have. A set that would have none left keeps
/// all, so that copies of a template are still copies. The shortened sets take up to a quarter of the job's memory.
/// </summary>
internal sealed class UncommonSets : IDisposable
{
    /// <summary>The address of a set that is read from the original list.</summary>
    private const long Unchanged = -1;

    private readonly SetList _original;
    private readonly long[] _addresses;
    private readonly int[] _sizes;
    private SpillFile? _shortened;

    private UncommonSets(SetList original)
    {
        _original = original;
        _sizes = [.. original.Sizes];
        _addresses = new long[original.Count];
        Array.Fill(_addresses, Unchanged);
        Sets = original with { Sizes = _sizes, OpenReader = () => new Reader(this), IsInMemory = false };
    }

    /// <summary>Can be read until this is disposed.</summary>
    public SetList Sets { get; }

    /// <summary>The number of distinct features that are common.</summary>
    public long Common { get; private set; }

    /// <param name="sets">References lose the common features too, but do not count towards the share.</param>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="job">Bounds the memory.</param>
    public static UncommonSets Of(SetList sets, double share, JobContext job)
    {
        // As doubles, 0.29 times 100 is less than 29, but 29 divided by 100 is 0.29.
        var nearest = (int)Math.Round(share * sets.Own);
        var limit = (double)nearest / sets.Own > share ? nearest - 1 : nearest;
        var result = new UncommonSets(sets);
        return result.DisposeOnError(() =>
        {
            var features = new CommonFeatures(sets, limit, job);
            foreach (var common in features.InParts())
            {
                result.Remove(feature => features.MayBeCommon(feature) && common.Contains(feature), job);
                result.Common += common.Count;
            }

            result.RestoreEmptied();
            return result;
        });
    }

    public void Dispose() => _shortened?.Dispose();

    private void Remove(Predicate<ulong> isCommon, JobContext job)
    {
        var next = new SpillFile(job.MemoryBytes / 4, job.ScratchDirectory);
        job.Progress.Expect(_sizes.Length);
        try
        {
            Workers.Run(_sizes.Length, () => new Reader(this), Shorten, job.Cancellation);
        }
        finally
        {
            _shortened?.Dispose();
            _shortened = next;
        }

        void Shorten(Reader reader, int ordinal)
        {
            var rest = reader.ReadWithout(ordinal, isCommon);
            if (rest.Length < _original.Sizes[ordinal])
            {
                _addresses[ordinal] = next.Append(MemoryMarshal.AsBytes(rest));
                _sizes[ordinal] = rest.Length;
            }

            job.Progress.Advance();
        }
    }

    private void RestoreEmptied()
    {
        foreach (var ordinal in Enumerable.Range(0, _sizes.Length).Where(ordinal => _sizes[ordinal] == 0))
        {
            _addresses[ordinal] = Unchanged;
            _sizes[ordinal] = _original.Sizes[ordinal];
        }
    }

    private sealed class Reader(UncommonSets sets) : ISetReader
    {
        private readonly ISetReader _original = sets._original.OpenReader();
        private ulong[] _features = [];

        public ReadOnlySpan<ulong> ReadFeatures(int ordinal)
        {
            if (sets._addresses[ordinal] == Unchanged)
            {
                return _original.ReadFeatures(ordinal);
            }

            var features = Buffer(sets._sizes[ordinal]);
            sets._shortened!.Read(sets._addresses[ordinal], MemoryMarshal.AsBytes(features));
            return features;
        }

        public ReadOnlySpan<ulong> ReadWithout(int ordinal, Predicate<ulong> isLeftOut)
        {
            // The two may be the same memory, in which no feature is overwritten before it is read.
            var all = ReadFeatures(ordinal);
            var rest = Buffer(all.Length);
            var count = 0;
            foreach (var feature in all)
            {
                rest[count] = feature;
                count += isLeftOut(feature) ? 0 : 1;
            }

            return rest[..count];
        }

        public QuerySet Read(int ordinal) => new(ReadFeatures(ordinal).ToArray());

        public void Dispose() => _original.Dispose();

        private Span<ulong> Buffer(int length)
        {
            if (_features.Length < length)
            {
                _features = new ulong[2 * length];
            }

            return _features.AsSpan(0, length);
        }
    }
}

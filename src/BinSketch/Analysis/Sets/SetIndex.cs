using System.Buffers.Binary;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis.Sets;

/// <summary>A set that a search has found, by its ordinal.</summary>
internal readonly record struct Match(int Ordinal, double Rank);

/// <summary>
/// A private index of some sets of a list. One thread fills it, and then any number search it. A set's ordinal stands
/// in for its id, so ties go to the lower ordinal.
/// </summary>
/// <param name="sets">The list.</param>
/// <param name="job">Bounds the index's memory, through <see cref="IsFull"/>.</param>
/// <param name="isWide">Whether it gets a wide index beside the narrow sketches, which needs features.</param>
internal sealed class SetIndex(SetList sets, JobContext job, bool isWide)
{
    /// <summary>About what a finished wide index takes.</summary>
    public const int BytesPerFeature = 6;

    /// <summary>Fewer sets are searched as fast by their narrow sketches.</summary>
    private const int MinWideSets = 1024;

    /// <summary>About what a full wide segment takes while it is built, with its narrow sketches.</summary>
    private const double SegmentBytes = 256 << 20;

    /// <summary>How many times as many sets fit that memory without a wide index.</summary>
    private const int NarrowFactor = 16;

    private readonly SnapshotBuilder _builder = new(Snapshot.Empty(sets.Mapping));

    /// <summary>The ordinal of each entry. An entry's number is its sequence number.</summary>
    private readonly List<int> _ordinals = [];
    private Snapshot? _snapshot;
    private long _setBits;

    /// <summary>For the measure idf, which the narrow sketches cannot serve.</summary>
    public bool IsWideAtAnySize { get; init; }

    public int Count => _ordinals.Count;

    public int LowestOrdinal { get; private set; } = int.MaxValue;

    public int MinSize { get; private set; } = int.MaxValue;

    public int MaxSize { get; private set; }

    /// <summary>Whether it has as much as the job's memory allows, or as stays in a processor's cache.</summary>
    public bool IsFull => Count > 0 && WideSegment.Fill(Count + 1, _setBits + (_setBits / Count)) > MaxFill;

    private double MaxFill => Math.Min(1, job.MemoryBytes / SegmentBytes) * (isWide ? 1 : NarrowFactor);

    public void Add(int ordinal, QuerySet set)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        Span<byte> id = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(id, ordinal);
        _builder.Add(new(Count, id, set.Size, set.SketchAt(sets.Mapping.WidthOf(set.Size)), []));
        _ordinals.Add(ordinal);
        _setBits += set.Size;
        LowestOrdinal = Math.Min(LowestOrdinal, ordinal);
        MinSize = Math.Min(MinSize, set.Size);
        MaxSize = Math.Max(MaxSize, set.Size);
    }

    /// <summary>Reads sets of the list, and adds each before it asks for the next ordinal.</summary>
    public void AddAll(IEnumerable<int> ordinals)
    {
        using var reader = sets.OpenReader();
        foreach (var ordinal in ordinals)
        {
            Add(ordinal, reader.Read(ordinal));
        }
    }

    /// <summary>Only for a narrow index that was filled in the order of ordinals.</summary>
    public void Remove(int ordinal) => _builder.Remove(_ordinals.BinarySearch(ordinal), sets.Sizes[ordinal]);

    /// <summary>Makes the changes so far searchable.</summary>
    public void Publish()
    {
        if (!isWide || (Count < MinWideSets && !IsWideAtAnySize))
        {
            _snapshot = _builder.Build();
            return;
        }

        List<LiveSegment> segments = [.. _snapshot?.Wide is { } wide ? wide.Segments : []];
        var unsealed = Count - segments.Sum(segment => segment.Live);

        // Small segments are built again with the new sets, which keeps their number logarithmic.
        while (segments is [.., var last] && last.Live <= unsealed)
        {
            unsealed += last.Live;
            segments.RemoveAt(segments.Count - 1);
        }

        var loader = new WideIndexLoader(
            _builder.Build(),
            () => new EntryReader(sets.OpenReader(), _ordinals),
            job.Cancellation
        );
        _snapshot = loader.Complete(segments);
    }

    /// <summary>The matches of a query among the published sets, best first.</summary>
    /// <param name="query">What to search with.</param>
    /// <param name="criteria">What to find. Its filter has no terms here, and gets the predicate.</param>
    /// <param name="reader">The calling thread's reader of the list.</param>
    /// <param name="accepts">Tells by its ordinal whether a set may match; null for all.</param>
    public List<Match> Search(QuerySet query, Criteria criteria, ISetReader reader, Func<int, bool>? accepts = null)
    {
        var filter = criteria.Filter with
        {
            Terms = [],
            Predicate = accepts is null ? null : row => accepts(OrdinalOf(row)),
        };
        var entries = new EntryReader(reader, _ordinals);
        var findings = SearchPlan.Run(_snapshot!, query, criteria with { Filter = filter }, entries, job.Cancellation);
        return findings.Hits.ConvertAll(hit => new Match(OrdinalOf(hit.Row), hit.Rank));
    }

    private static int OrdinalOf(Row row) => BinaryPrimitives.ReadInt32BigEndian(row.Utf8Id);

    private sealed class EntryReader(ISetReader reader, List<int> ordinals) : IFeatureReader, IDisposable
    {
        public ReadOnlySpan<ulong> ReadFeatures(long sequence) => reader.ReadFeatures(ordinals[(int)sequence]);

        public void Dispose() => reader.Dispose();
    }
}

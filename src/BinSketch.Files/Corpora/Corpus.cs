using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Sketching;

namespace BinSketch.Files.Corpora;

/// <summary>One source's share of a <see cref="Corpus"/>.</summary>
/// <param name="Source">The source.</param>
/// <param name="Start">The ordinal of its first record.</param>
/// <param name="Count">The number of its records, bad ones included.</param>
/// <param name="Empty">The number of those without features that are not bad.</param>
/// <param name="HasText">Whether any was read as a text.</param>
internal sealed record CorpusPart(CorpusSource Source, int Start, int Count, int Empty, bool HasText)
{
    public IEnumerable<int> Ordinals => Enumerable.Range(Start, Count);
}

/// <summary>
/// The records of several sources, each at an ordinal: those of the references first, and then the others in the order
/// of their sources. It holds 20 bytes for each, beside its budget.
/// </summary>
internal sealed class Corpus : IDisposable
{
    private readonly RecordStore _store;
    private readonly StoredRecord[] _records;
    private readonly CorpusPart[] _filledParts;
    private readonly int[] _starts;
    private UncommonSets? _uncommon;

    private Corpus(CorpusOptions options, RecordStore store, CorpusSource[] sources, List<RecordBatch>[] batches)
    {
        Options = options;
        Definition = options.Define();
        _store = store;
        var count = 0;
        foreach (var (source, own) in sources.Zip(batches))
        {
            var records = own.Sum(batch => batch.Records.Length);
            Parts.Add(
                new CorpusPart(
                    source,
                    count,
                    records,
                    own.Sum(batch => batch.Empty),
                    own.Exists(batch => batch.HasText)
                )
            );
            count = checked(count + records);
        }

        Wordless = batches.SelectMany(own => own).Sum(batch => batch.Wordless);
        _filledParts = [.. Parts.Where(part => part.Count > 0)];
        _starts = Array.ConvertAll(_filledParts, part => part.Start);
        _records = Concatenate(batch => batch.Records);
        Blocks = options.Within.Count + options.By.Count > 0 ? Concatenate(batch => batch.Blocks) : null;
        Keys = options is not { KeepColumn: null, KeepsFullest: false, Labels: null }
            ? Concatenate(batch => batch.Keys)
            : null;
        Sets = new SetList(Array.ConvertAll(_records, record => record.Size), new Mapping(Definition), () =>
            OpenReader(ordinal => (_records[ordinal].Features, _records[ordinal].Size))
        )
        {
            References = Parts.Where(part => part.Source.IsReference).Sum(part => part.Count),
            ComparesOwn = !sources.Any(source => source.IsReference),
        };

        T[] Concatenate<T>(Func<RecordBatch, T[]> select)
        {
            var all = new T[count];
            var next = 0;
            foreach (var items in batches.SelectMany(own => own).Select(select))
            {
                items.CopyTo(all, next);
                next += items.Length;
            }

            return all;
        }
    }

    public CorpusOptions Options { get; }

    public CollectionDefinition Definition { get; }

    public List<CorpusPart> Parts { get; } = [];

    /// <summary>A bad record is an empty set.</summary>
    public SetList Sets { get; private set; }

    /// <summary>
    /// The block of each ordinal; null if all are compared. Records with other keys are in other blocks.
    /// </summary>
    public int[]? Blocks { get; }

    /// <summary>Each record's label, or the value by which keepers are chosen; null if neither is wanted.</summary>
    public string?[]? Keys { get; }

    /// <summary>The number of texts that have symbols and no words.</summary>
    public int Wordless { get; }

    /// <summary>The number of records of the references.</summary>
    public int References => Sets.References;

    /// <summary>The number of the other records.</summary>
    public int Records => Sets.Own;

    /// <summary>The number of features that <see cref="LeaveOutCommon"/> found; null if it was not called.</summary>
    public long? CommonFeatures => _uncommon?.Common;

    public SetSource SetSource => new(Sets, Blocks, Keys);

    public static Corpus Load(IEnumerable<CorpusSource> sources, CorpusOptions options, CancellationToken cancellation)
    {
        CorpusSource[] referencesFirst = [.. sources.OrderBy(source => !source.IsReference)];
        var store = new RecordStore(options.MemoryBytes / 4, options.ScratchDirectory);
        return store.DisposeOnError(() =>
        {
            var batches = new CorpusLoader(options, store).Load(referencesFirst, cancellation);
            return new Corpus(options, store, referencesFirst, batches);
        });
    }

    /// <summary>Makes <see cref="Sets"/> the <see cref="UncommonSets"/>. Call it at most once.</summary>
    public void LeaveOutCommon(double share, JobContext job)
    {
        _uncommon = UncommonSets.Of(Sets, share, job);
        Sets = _uncommon.Sets;
    }

    /// <summary>The ordinals of the references or of the other records, without the bad ones.</summary>
    public int[] Readable(bool references) =>
        [
            .. Parts
                .Where(part => part.Source.IsReference == references)
                .SelectMany(part => part.Ordinals)
                .Where(ordinal => SizeAt(ordinal) > 0 || NameAt(ordinal).Id is not null),
        ];

    /// <summary>A record's place as results count, from 0. There the references follow the last other record.</summary>
    public int PositionOf(int ordinal) => ordinal < References ? Records + ordinal : ordinal - References;

    public int OrdinalAt(int position) => position < Records ? References + position : position - Records;

    public int SizeAt(int ordinal) => Sets.Sizes[ordinal];

    /// <summary>Where one of the numbers that are stored for a record lies.</summary>
    public long AddressOf(int ordinal, int index) => _records[ordinal].Features + ((long)index * sizeof(ulong));

    /// <summary>Opens a reader of sets that are each a range of one record's numbers.</summary>
    public ISetReader OpenReader(Func<int, (long Address, int Size)> locate) => new Reader(_store, locate);

    public RecordName NameAt(int ordinal) => _store.ReadName(_records[ordinal]);

    public CorpusPart PartAt(int ordinal)
    {
        var found = Array.BinarySearch(_starts, ordinal);
        return _filledParts[found >= 0 ? found : ~found - 1];
    }

    public void Dispose()
    {
        _uncommon?.Dispose();
        _store.Dispose();
    }

    private sealed class Reader(RecordStore store, Func<int, (long Address, int Size)> locate) : ISetReader
    {
        private ulong[] _features = [];

        public ReadOnlySpan<ulong> ReadFeatures(int ordinal)
        {
            var (address, size) = locate(ordinal);
            if (_features.Length < size)
            {
                _features = new ulong[2 * size];
            }

            store.ReadFeatures(address, _features.AsSpan(0, size));
            return _features.AsSpan(0, size);
        }

        public QuerySet Read(int ordinal) => new(ReadFeatures(ordinal).ToArray());

        public void Dispose() { }
    }
}

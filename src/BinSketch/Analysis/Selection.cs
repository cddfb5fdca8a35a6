using BinSketch.Analysis.Sets;
using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// The stored documents that take part in a job, numbered by ordinal: first all of the collection that the others are
/// compared against, if there is one, and then those of the job's own that pass its filter.
/// </summary>
internal sealed class Selection
{
    private readonly JobInput _input;
    private readonly CancellationToken _cancellation;

    private Selection(
        JobInput input,
        RowFilter filter,
        Func<CollectionView, RowFilter, Row[]> list,
        CancellationToken cancellation
    )
    {
        var references = input.Against is { } against ? list(against, RowFilter.None) : [];
        var own = list(input.Own, filter);
        _input = input;
        _cancellation = cancellation;
        Rows = references.Length == 0 ? own : [.. references, .. own];
        Sets = new(Array.ConvertAll(Rows, row => row.Size), new Mapping(input.Definition), () => new Reader(this))
        {
            References = references.Length,
            ComparesOwn = input.Against is null,
        };
    }

    public Row[] Rows { get; }

    public SetList Sets { get; }

    /// <summary>On each side, the earliest stored comes first.</summary>
    public static Selection ByArrival(JobInput input, RowFilter filter, CancellationToken cancellation) =>
        new(input, filter, (view, passing) => view.RowsByArrival(passing, cancellation), cancellation);

    /// <summary>On each side, the lowest id comes first.</summary>
    public static Selection ById(JobInput input, RowFilter filter, CancellationToken cancellation) =>
        new(input, filter, (view, passing) => view.RowsById(passing, cancellation), cancellation);

    public string IdOf(int ordinal) => Rows[ordinal].Id;

    /// <summary>The sets with what a job needs of their metadata.</summary>
    /// <param name="within">The keys under which the documents of a block have equal values.</param>
    /// <param name="keepKey">The key whose values choose keepers, if there is one.</param>
    public SetSource ToSource(IReadOnlyList<string> within, string? keepKey = null)
    {
        var numbers = new BlockNumbers();
        var blockOf = within.Count == 0 ? null : FromMetadata(BlockOf);
        var keyValues = keepKey is null ? null : FromMetadata(metadata => metadata?.TextOf(keepKey));
        return new(Sets, blockOf, keyValues);

        int BlockOf(Metadata? metadata) => numbers.Of(within.Select(key => metadata?.TextOf(key)));
    }

    private T[] FromMetadata<T>(Func<Metadata?, T> convert) =>
        Workers.Map(
            Rows.Length,
            () => new Reader(this),
            (reader, ordinal) => convert(reader.ReadMetadata(ordinal)),
            _cancellation
        );

    /// <summary>Opens each collection's store when it is first needed.</summary>
    private sealed class Reader(Selection selection) : ISetReader
    {
        private IRowReader? _own;
        private IRowReader? _against;

        public ReadOnlySpan<ulong> ReadFeatures(int ordinal) =>
            StoreOf(ordinal).ReadFeatures(selection.Rows[ordinal].Sequence);

        public QuerySet Read(int ordinal)
        {
            var view = ordinal < selection.Sets.References ? selection._input.Against! : selection._input.Own;
            return QuerySet.Of(selection.Rows[ordinal], StoreOf(ordinal), view.Definition.KeepFeatures);
        }

        public Metadata? ReadMetadata(int ordinal)
        {
            var row = selection.Rows[ordinal];
            return row.HasMetadata ? new(StoreOf(ordinal).ReadMetadata(row.Sequence)!) : null;
        }

        public void Dispose()
        {
            _own?.Dispose();
            _against?.Dispose();
        }

        private IRowReader StoreOf(int ordinal) =>
            ordinal < selection.Sets.References
                ? _against ??= selection._input.Against!.OpenReader()
                : _own ??= selection._input.Own.OpenReader();
    }
}

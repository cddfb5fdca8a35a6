using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Columnar;

/// <summary>The columns that one file has without storing them, and which of them an output must store.</summary>
internal sealed class ImpliedColumns
{
    private readonly ImpliedColumn[] _partitions;
    private readonly PandasIndex? _index;
    private readonly bool _indexMatters;

    /// <param name="stored">A stored column wins over a partition of its name.</param>
    /// <param name="rows">The number of the file's rows.</param>
    /// <param name="pandas">The metadata that pandas wrote, if any.</param>
    /// <param name="shard">Null unless the file was found in a folder.</param>
    public ImpliedColumns(StoredColumn[] stored, long rows, string? pandas, Shard? shard)
    {
        var names = Array.ConvertAll(stored, column => column.Name);
        _partitions =
        [
            .. shard?.Partitions.Where(partition => !names.Any(name => ColumnName.Same(name, partition.Name))) ?? [],
        ];
        _index = PandasIndex.Find(pandas, rows, [.. names, .. _partitions.Select(partition => partition.Name)]);

        // The slices of one frame have ranges that go on from each other. As a folder, they must keep one schema.
        _indexMatters = _index is { Column: not null, IsDefault: false } && (_index.Name is not null || shard is null);
        All = _indexMatters ? [.. _partitions, _index!.Column!] : _partitions;
    }

    /// <summary>The partitions, and then an index that says more than the rows' numbers.</summary>
    public ImpliedColumn[] All { get; }

    private string Described =>
        string.Join(
            ", ",
            All.Where(column => !column.IsIndex || _index!.Name is not null)
                .Select(column => $"{column.Name}: {column.Type}")
                .DefaultIfEmpty("none")
        );

    /// <summary>What the one output of some files stores beside their own columns.</summary>
    /// <param name="files">They have no <see cref="Mismatch"/>.</param>
    /// <param name="withPartitions">False if the output's own path will name its partition.</param>
    public static AddedColumns ToAdd(IReadOnlyList<ImpliedColumns> files, bool withPartitions)
    {
        var storesIndex = files.Any(file => file._indexMatters) && files.All(file => file._index?.Column is not null);
        var pandas = files[0]._index switch
        {
            { } index when storesIndex => index.MetadataWithColumn(),

            // Such a range could happen to have the output's length, and would then give the rows wrong labels.
            { IsDefault: false } index => index.MetadataWithoutIndex(),
            _ => null,
        };
        return new([.. files.Select(ColumnsOf)], pandas);

        ImpliedColumn[] ColumnsOf(ImpliedColumns file)
        {
            var partitions = withPartitions ? file._partitions : [];
            return storesIndex ? [.. partitions, file._index!.Column!] : partitions;
        }
    }

    /// <summary>Why the other file cannot follow this one in an output; null if it can.</summary>
    public string? Mismatch(ImpliedColumns other) =>
        Described == other.Described
            ? null
            : $"the partitions and the index are ({Excerpt.Of(Described, 200)}) in the first, "
                + $"and ({Excerpt.Of(other.Described, 200)}) in the second";
}

/// <summary>The implied columns that an output stores after the others.</summary>
/// <param name="OfFiles">For each joined file, columns of the same names and types.</param>
/// <param name="Pandas">The new metadata for pandas; null if it stays.</param>
internal sealed record AddedColumns(ImpliedColumn[][] OfFiles, string? Pandas)
{
    public bool ChangesSchema => OfFiles[0].Length > 0 || Pandas is not null;
}

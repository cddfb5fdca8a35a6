using System.Buffers;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Arrow;

/// <summary>
/// An Arrow file, which Feather's version 2 is too, or an Arrow stream. Its headers have been checked.
/// </summary>
internal sealed class ArrowFile : ColumnarFile
{
    public ArrowFile(
        Stream file,
        ReadLimits limits,
        string scratchDirectory,
        Shard? shard,
        CancellationToken cancellation
    )
        : base(file, limits, scratchDirectory)
    {
        using var content = OpenContent(cancellation);
        Outline = ArrowErrors.Guard(() => new IpcOutline(content, limits, cancellation));
        Stored = ArrowErrors.Guard(() => Fields.Select(ArrowTypes.ToStored).ToArray());
        Implied = new(Stored, Outline.Rows, Outline.Schema.TextOf(PandasIndex.Key), shard);
    }

    public IpcOutline Outline { get; }

    public IReadOnlyList<Field> Fields => Outline.Schema.Schema.FieldsList;

    public override StoredColumn[] Stored { get; }

    public override ImpliedColumns Implied { get; }

    /// <summary>Whether content starts with a file's magic, or with the marker before a stream's schema.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.StartsWith("ARROW1\0"u8) || head is [0xFF, 0xFF, 0xFF, 0xFF] or [0xFF, 0xFF, 0xFF, 0xFF, not 0xFF, ..];

    public override IColumnCursor OpenColumns(int[] columns, ValueWriter values, CancellationToken cancellation) =>
        new BatchCursor(ReadBatches(cancellation).GetEnumerator(), Fields, new(values));

    /// <summary>The columns of each batch, all of one length. They stay valid after the next batch is read.</summary>
    public IEnumerable<ArrayData[]> ReadBatches(CancellationToken cancellation)
    {
        using var content = OpenContent(cancellation);
        content.Position = 0;
        var (allocator, codecs) = (new ManagedAllocator(), new CompressionCodecFactory());
        using var reader = Outline.IsStream
            ? new ArrowStreamReader(content, allocator, codecs, leaveOpen: true)
            : new ArrowFileReader(content, allocator, codecs, leaveOpen: true);
        while (ArrowErrors.Guard(reader.ReadNextRecordBatch) is { } batch)
        {
            cancellation.ThrowIfCancellationRequested();
            ArrayData[] columns = [.. batch.Arrays.Select(array => array.Data)];
            yield return columns.Length == Fields.Count && columns.All(column => column.Length == batch.Length)
                ? columns
                : throw ArrowErrors.Damaged("The columns of a batch differ in length.");
        }
    }

    /// <summary>What another file must have too, to be joined with this one.</summary>
    public IEnumerable<ColumnType> DescribeTypes(CancellationToken cancellation)
    {
        List<ColumnType> types =
        [
            .. Fields.Select(
                (field, i) => new ColumnType($"column {i + 1}", $"{field.Name}: {ArrowTypes.Describe(field, true)}")
            ),
            .. ColumnType.OfClassLabels(Outline.Schema.TextOf(ColumnType.HuggingFaceKey)),
        ];
        if (Fields.Any(ArrowTypes.IsOrdered) && ReadBatches(cancellation).FirstOrDefault() is { } batch)
        {
            var ordered = Fields.Zip(batch).Where(column => ArrowTypes.IsOrdered(column.First));
            types.AddRange(ordered.Select(column => ColumnType.OfCategories(column.First, column.Second)));
        }

        return types;
    }

    /// <summary>
    /// Leaves the buffers to the garbage collector. Batches share their dictionaries, so none could be disposed alone.
    /// </summary>
    private sealed class ManagedAllocator : MemoryAllocator
    {
        protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated)
        {
            bytesAllocated = length;
            return new Owner(new byte[length]);
        }

        private sealed class Owner(byte[] bytes) : IMemoryOwner<byte>
        {
            public Memory<byte> Memory => bytes;

            public void Dispose() { }
        }
    }
}

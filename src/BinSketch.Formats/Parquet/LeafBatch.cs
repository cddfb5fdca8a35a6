using ParquetSharp;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// Some entries of one leaf column. Each has two levels, and a value if it is fully defined. Values of bytes point into
/// the library's page, and are valid until the next read.
/// </summary>
internal sealed class LeafBatch<T>(ColumnReader<T> column)
    where T : unmanaged
{
    private const int Capacity = 512;

    private readonly short _maxDefinition = column.ColumnDescriptor.MaxDefinitionLevel;

    public short[] Definitions { get; } = new short[Capacity];

    public short[] Repetitions { get; } = new short[Capacity];

    public T[] Values { get; } = new T[Capacity];

    /// <summary>The number of entries.</summary>
    public int Count { get; private set; }

    public bool HasValue(int entry) => Definitions[entry] == _maxDefinition;

    /// <summary>Returns false at the end of the row group.</summary>
    public bool Read()
    {
        Count = column.HasNext ? (int)column.ReadBatch(Capacity, Definitions, Repetitions, Values, out _) : 0;
        return Count > 0;
    }
}

using BinSketch.Formats.Columnar;
using ParquetSharp;
using ParquetSharp.Schema;

namespace BinSketch.Formats.Parquet;

/// <summary>Stores implied columns in a Parquet file.</summary>
internal static class ImpliedLeaves
{
    private const int BatchRows = 4096;

    public static Node NodeOf(ImpliedColumn column)
    {
        using var logical = column.Type switch
        {
            ImpliedType.String => LogicalType.String(),
            ImpliedType.Date => LogicalType.Date(),
            _ => LogicalType.None(),
        };
        var physical = column.Type switch
        {
            ImpliedType.String => PhysicalType.ByteArray,
            ImpliedType.Int64 => PhysicalType.Int64,
            ImpliedType.Boolean => PhysicalType.Boolean,
            _ => PhysicalType.Int32,
        };
        return new PrimitiveNode(column.Name, Repetition.Optional, logical, physical);
    }

    /// <summary>Writes the next column of a row group.</summary>
    public static void Write(RowGroupWriter group, ImpliedColumn column, KeptRows kept)
    {
        using var target = group.NextColumn();
        using var strings = column.Type == ImpliedType.String ? target.LogicalWriter<string?>() : null;
        var definitions = new short[BatchRows];
        Array.Fill(definitions, (short)(column.Value is null ? 0 : 1));
        foreach (var numbers in kept.Numbers().Select(column.NumberAt).Chunk(BatchRows))
        {
            switch (target)
            {
                case ColumnWriter<long> longs:
                    longs.WriteBatch(numbers.Length, definitions, null, numbers);
                    break;
                case ColumnWriter<int> ints:
                    ints.WriteBatch(numbers.Length, definitions, null, Array.ConvertAll(numbers, value => (int)value));
                    break;
                case ColumnWriter<bool> flags:
                    flags.WriteBatch(numbers.Length, definitions, null, Array.ConvertAll(numbers, value => value == 1));
                    break;
                default:
                    strings!.WriteBatch(Array.ConvertAll(numbers, _ => column.Value));
                    break;
            }
        }

        target.Close();
    }
}

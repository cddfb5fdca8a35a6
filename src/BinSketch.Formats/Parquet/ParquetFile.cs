using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;
using BinSketch.Model;

namespace BinSketch.Formats.Parquet;

/// <summary>A Parquet file whose columns are known. It holds no native memory between uses.</summary>
internal sealed class ParquetFile : ColumnarFile
{
    public ParquetFile(
        Stream file,
        ReadLimits limits,
        string scratchDirectory,
        Shard? shard,
        CancellationToken cancellation
    )
        : base(file, limits, scratchDirectory)
    {
        using var session = Open(cancellation);
        Fields = session.Run(() => Field.AllOf(session.Schema));
        Stored = Array.ConvertAll(Fields, field => field.ToStored());
        var pandas = session.ReadFooter().TextOf(PandasIndex.Key);
        Implied = new(Stored, session.Reader.FileMetaData.NumRows, pandas, shard);
    }

    /// <summary>The top-level columns.</summary>
    public Field[] Fields { get; }

    public override StoredColumn[] Stored { get; }

    public override ImpliedColumns Implied { get; }

    /// <summary>Whether content starts as Parquet does. A text may start with the same four letters.</summary>
    public static bool Matches(ReadOnlySpan<byte> head)
    {
        var hasMagic = head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8);
        return hasMagic && head.Length > 4 && (head[4] == 0x15 || head[4..].ContainsAnyInRange((byte)1, (byte)8));
    }

    public ParquetSession Open(CancellationToken cancellation)
    {
        var content = OpenContent(cancellation);
        return content.DisposeOnError(() => new ParquetSession(content));
    }

    public override IColumnCursor OpenColumns(int[] columns, ValueWriter values, CancellationToken cancellation) =>
        new RowAssembler(Open(cancellation), Fields, columns, values);
}

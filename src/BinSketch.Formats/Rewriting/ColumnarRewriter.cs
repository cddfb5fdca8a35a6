using BinSketch.Formats.Arrow;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>A rewriter of a file that may be a shard with partitions.</summary>
internal interface IShardRewriter
{
    /// <summary>Writes the file without the columns of its partition, for a path that names them.</summary>
    void WriteAsShard(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation);
}

/// <summary>Writes Parquet or Arrow files again without some of their rows.</summary>
/// <param name="format">The format.</param>
/// <param name="file">The file.</param>
/// <param name="reader">Knows the rows of each record.</param>
/// <param name="types">What another file must have too, to be joined with it.</param>
internal abstract class ColumnarRewriter<TFile>(
    FileFormat format,
    TFile file,
    IRecordReader reader,
    IEnumerable<ColumnType> types
) : Rewriter(format), IShardRewriter
    where TFile : ColumnarFile
{
    private readonly ColumnType[] _types = [.. types];

    private TFile File => file;

    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        Join(target, [(this, dropped)], cancellation);

    public void WriteAsShard(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation)
    {
        var added = ImpliedColumns.ToAdd([file.Implied], withPartitions: false);
        Copy(target, [(file, RowsOf(dropped, cancellation))], added, cancellation);
    }

    protected override string? Mismatch(Rewriter next)
    {
        var other = (ColumnarRewriter<TFile>)next;
        return ColumnType.Mismatch(_types, other._types) ?? file.Implied.Mismatch(other.File.Implied);
    }

    protected override void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation)
    {
        var rewriters = parts.Select(part => (ColumnarRewriter<TFile>)part.Rewriter).ToList();
        var added = ImpliedColumns.ToAdd(rewriters.ConvertAll(own => own.File.Implied), withPartitions: true);
        var files = rewriters.Zip(parts, (own, part) => (own.File, own.RowsOf(part.Dropped, cancellation)));
        Copy(target, files, added, cancellation);
    }

    /// <summary>
    /// Writes files as one. The dropped rows are numbered from 1, and rise. Moving on to a part may close the file of
    /// the one before.
    /// </summary>
    protected abstract void Copy(
        Stream target,
        IEnumerable<(TFile File, long[] Dropped)> parts,
        AddedColumns added,
        CancellationToken cancellation
    );

    private long[] RowsOf(IEnumerable<RecordPlace> places, CancellationToken cancellation) =>
        [.. reader.RowsOf(places, cancellation).Select(place => (long)place.Number).Order()];
}

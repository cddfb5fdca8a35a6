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

    protected TFile File => file;

    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        Join(target, [(this, dropped)], cancellation);

    public void WriteAsShard(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation)
    {
        var added = ImpliedColumns.ToAdd([file.Implied], withPartitions: false);
        Copy(target, [Without(dropped, cancellation)], added, cancellation);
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
        var files = rewriters.Zip(parts, (own, part) => own.Without(part.Dropped, cancellation));
        Copy(target, files, added, cancellation);
    }

    protected override void CheckText(CancellationToken cancellation) => FindText();

    /// <summary>Whether the values at a path of <see cref="StoredColumn.FindSingle"/> are stored as strings.</summary>
    protected abstract bool HoldsStrings(int[] path);

    /// <summary>Writes files as one. Moving on to a part may close the file of the one before.</summary>
    protected abstract void Copy(
        Stream target,
        IEnumerable<CopiedFile<TFile>> parts,
        AddedColumns added,
        CancellationToken cancellation
    );

    private int[] FindText()
    {
        var field = TextEdits.FieldOf(reader);
        return StoredColumn.FindSingle(file.Stored, field) is { } path && HoldsStrings(path)
            ? path
            : throw TextEdits.NoSingleText(field);
    }

    private CopiedFile<TFile> Without(IEnumerable<RecordPlace> dropped, CancellationToken cancellation)
    {
        long[] rows = [.. reader.RowsOf(dropped, cancellation).Select(place => (long)place.Number).Order()];
        if (Edits is not { } edits)
        {
            return new(file, rows, Edits: null);
        }

        // A record that has a text is one row, whose number is also its line.
        int[] edited = [.. edits.Records.Select(place => place.Number)];
        return new(
            file,
            rows,
            new ColumnEdits(FindText(), edited, (row, text) => edits.NewText(new(row, row, row), text))
        );
    }
}

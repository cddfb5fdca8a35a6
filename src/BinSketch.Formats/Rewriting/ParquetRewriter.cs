using BinSketch.Formats.Parquet;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes a Parquet file again without some of its rows.</summary>
internal sealed class ParquetRewriter(ParquetFile file, IRecordReader reader) : Rewriter(FileFormat.Parquet)
{
    private ParquetFile File => file;

    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        Join(target, [(this, dropped)], cancellation);

    protected override string? Mismatch(Rewriter next)
    {
        var others = ((ParquetRewriter)next).File.Fields;
        for (var i = 0; i < Math.Max(file.Fields.Length, others.Length); i++)
        {
            var own = file.Fields.ElementAtOrDefault(i)?.ToString() ?? "missing";
            var other = others.ElementAtOrDefault(i)?.ToString() ?? "missing";
            if (own != other)
            {
                return $"column {i + 1} is ({Excerpt.Of(own, 200)}) in the first, "
                    + $"and ({Excerpt.Of(other, 200)}) in the second";
            }
        }

        return null;
    }

    protected override void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation)
    {
        var files = parts.Select(part =>
            (((ParquetRewriter)part.Rewriter).File, ((ParquetRewriter)part.Rewriter).RowsOf(part.Dropped, cancellation))
        );
        ParquetCopier.Copy(target, files, cancellation);
    }

    private long[] RowsOf(IEnumerable<RecordPlace> places, CancellationToken cancellation) =>
        [.. reader.RowsOf(places, cancellation).Select(place => (long)place.Number).Order()];
}

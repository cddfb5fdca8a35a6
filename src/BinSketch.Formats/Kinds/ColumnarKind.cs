using BinSketch.Formats.Columnar;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

/// <summary>A format of typed columns, whose rows are read as the JSON records that they stand for.</summary>
internal abstract class ColumnarKind(FileFormat format) : FileKind(format, OnColumns)
{
    public override FileFormat[] Meanings => [FileFormat.Bits, FileFormat.Long];

    protected Reading ReadingOf(
        ColumnarFile file,
        Probe probe,
        Func<IRecordReader, CancellationToken, Rewriter> rewriter
    )
    {
        var fields = file
            .Stored.Where(column => !PandasIndex.IsUnnamed(column.Name))
            .Select(column => (column.Name, column.Shape == ColumnShape.List));
        var table = new TableReading(probe, options => new ColumnarReader(file, new(file, options)));
        var (reader, _) = table.Open(ContentGuess.Apply(probe.Options, [.. fields], probe.Notes));
        return new(Format, reader, cancellation => rewriter(reader, cancellation), file.Hash);
    }
}

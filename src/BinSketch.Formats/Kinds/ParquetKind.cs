using BinSketch.Formats.Detecting;
using BinSketch.Formats.Parquet;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class ParquetKind() : FileKind(FileFormat.Parquet, OnColumns)
{
    public override FileFormat[] Meanings => [FileFormat.Bits, FileFormat.Long];

    public override bool HasSignature(Probe probe) =>
        !Workbooks.Workbook.Matches(probe.File, probe.Limits) && ParquetFile.Matches(probe.File, probe.Limits);

    public override Reading Open(Probe probe)
    {
        if (!HasSignature(probe))
        {
            throw BinSketchException.Invalid(
                $"The file is not in Parquet format, which starts with PAR1. Remove {Option("format")}, or write the "
                    + $"file again."
            );
        }

        var file = new ParquetFile(probe.File, probe.Limits, probe.ScratchDirectory, probe.Cancellation);
        var fields = file
            .Fields.Where(field => !ColumnRoles.IsIndex(field.Name))
            .Select(field => (field.Name, field.IsArray));
        var table = new TableReading(probe, options => new ParquetReader(file, new(file, options)));
        var (reader, _) = table.Open(ContentGuess.Apply(probe.Options, [.. fields], probe.Notes));
        return new(Format, reader, _ => new ParquetRewriter(file, reader), file.Hash);
    }
}

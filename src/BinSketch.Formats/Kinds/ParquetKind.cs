using BinSketch.Formats.Detecting;
using BinSketch.Formats.Parquet;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class ParquetKind() : ColumnarKind(FileFormat.Parquet)
{
    public override bool HasSignature(Probe probe) => ParquetFile.Matches(probe.Head);

    public override Reading Open(Probe probe)
    {
        if (!HasSignature(probe))
        {
            throw BinSketchException.Invalid(
                $"The file is not in Parquet format, which starts with PAR1. Remove {Option("format")}, or write the "
                    + $"file again."
            );
        }

        var file = new ParquetFile(probe.File, probe.Limits, probe.ScratchDirectory, probe.Shard, probe.Cancellation);
        return ReadingOf(file, probe, (reader, cancellation) => new ParquetRewriter(file, reader, cancellation));
    }
}

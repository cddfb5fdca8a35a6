using BinSketch.Formats.Arrow;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class ArrowKind() : ColumnarKind(FileFormat.Arrow)
{
    public override bool HasSignature(Probe probe) => ArrowFile.Matches(probe.Head);

    public override Reading Open(Probe probe)
    {
        if (!HasSignature(probe))
        {
            throw BinSketchException.Invalid(
                $"The file is neither an Arrow file nor an Arrow stream. Remove {Option("format")}, or write the file "
                    + $"again."
            );
        }

        var file = new ArrowFile(probe.File, probe.Limits, probe.ScratchDirectory, probe.Shard, probe.Cancellation);
        return ReadingOf(file, probe, (reader, cancellation) => new ArrowRewriter(file, reader, cancellation));
    }
}

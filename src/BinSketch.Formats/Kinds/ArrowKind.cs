using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;

namespace BinSketch.Formats.Kinds;

internal sealed class ArrowKind() : FileKind(FileFormat.Arrow, OnColumns)
{
    public override bool HasSignature(Probe probe)
    {
        using var content = new StreamView(probe.File);
        Span<byte> head = stackalloc byte[8];
        content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head.SequenceEqual("ARROW1\0\0"u8) && content.Length > head.Length;
    }

    public override Reading Open(Probe probe) =>
        throw BinSketchException.Invalid("The file is in Arrow format. Write it as Parquet.");
}

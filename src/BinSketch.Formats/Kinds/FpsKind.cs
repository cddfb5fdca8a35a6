using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Kinds;

internal sealed class FpsKind() : FileKind(FileFormat.Fps, "encoding")
{
    public override string[] Extensions => [".fps"];

    public override bool Recognises(Probe probe) =>
        probe.Lines.All[0].AsSpan().StartsWith("#FPS1"u8) || probe.Lines.All[0].AsSpan().StartsWith("#num_bits="u8);

    public override Reading Open(Probe probe) =>
        Reading.OfText(probe.Text, Format, new FpsReader(probe.Text, probe.Cancellation));
}

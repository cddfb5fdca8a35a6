using BinSketch.Formats.Detecting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

internal sealed class NbibKind() : TaggedKind(FileFormat.Nbib, ReferenceColumns.Nbib, new ReferenceText())
{
    public override string[] Extensions => [".nbib", ".medline"];

    public override bool Recognises(Probe probe) =>
        FromFirstRecord(probe, line => NbibParser.TagOf(line) is not null) is [var first, var second, ..] lines
        && NbibParser.MayStartRecord(NbibParser.TagOf(first))
        && NbibParser.TagOf(second) is not null
        && lines.Exists(line => NbibParser.TagOf(line) is "TI" or "BTI" or "STAT");

    public override Reading Open(Probe probe)
    {
        var text = probe.Text;
        var table = Survey(probe, cancellation => new NbibParser(text).Read(cancellation));
        return ReadingByLines(probe, table, new() { NeedsGap = true });
    }
}

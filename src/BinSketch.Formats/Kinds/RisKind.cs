using BinSketch.Formats.Detecting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

internal sealed class RisKind() : TaggedKind(FileFormat.Ris, ReferenceColumns.Ris, new ReferenceText())
{
    public override string[] Extensions => [".ris"];

    public override bool Recognises(Probe probe) =>
        FromFirstRecord(probe, line => RisParser.TagOf(line) == "TY") is [var first, var second, ..] lines
        && RisParser.TagOf(second) is not (null or "TY")
        && (first.StartsWith("TY  -", StringComparison.Ordinal) || lines.Exists(line => RisParser.TagOf(line) == "ER"));

    public override Reading Open(Probe probe)
    {
        var text = probe.Text;
        var table = Survey(probe, cancellation => new RisParser(text).Read(cancellation));
        return ReadingByLines(probe, table, new());
    }
}

using BinSketch.Formats.Detecting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

internal sealed class VcardKind() : TaggedKind(FileFormat.Vcard, ContactColumns.Vcard, new ContactText())
{
    // Genetic variants have the extension .vcf too, so only the content counts.
    public override string[] Extensions => [".vcard"];

    public override bool Recognises(Probe probe) => probe.Lines.Texts is [var first, ..] && VcardParser.IsBegin(first);

    public override Reading Open(Probe probe)
    {
        var text = probe.Text;
        var table = Survey(probe, cancellation => new VcardParser(text).Read(cancellation));
        return ReadingByLines(probe, table, new());
    }
}

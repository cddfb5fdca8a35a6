using BinSketch.Formats.Detecting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

internal sealed class WosKind() : TaggedKind(FileFormat.Wos, ReferenceColumns.Wos, new ReferenceText())
{
    public override string[] Extensions => [".ciw", ".isi", ".wos"];

    /// <summary>A part that was cut out of an export has no head.</summary>
    public override bool Recognises(Probe probe) =>
        probe.Lines.Texts is [var first, var second, ..] lines
        && (WosParser.TagOf(first), WosParser.TagOf(second)) switch
        {
            ("FN", "VR") => second is [_, _, _, _, '.', ..],
            ("FN", "PT") or ("PT", not null) => lines.Contains("ER"),
            _ => false,
        };

    public override Reading Open(Probe probe)
    {
        var text = probe.Text;
        var table = Survey(probe, cancellation => new WosParser(text).Read(cancellation));

        // An export without records is all head, but for its last line.
        var footerLine = table.LastLine > 0 ? table.LastLine + 1 : probe.Lines.FirstLine + 2;
        var headerLines = (table.FirstLine > 0 ? table.FirstLine : footerLine) - 1;
        var reader = ReaderOf(table, probe, new(HeaderLines: headerLines) { FooterLine = footerLine });
        return Reading.OfText(text, Format, reader);
    }
}

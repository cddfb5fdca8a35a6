using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class LinesKind() : FileKind(FileFormat.Lines, "encoding")
{
    public override Reading Open(Probe probe)
    {
        if (probe.Options.Format is null)
        {
            probe.Notes.Add(
                NoticeCode.FormatGuessed,
                $"Each line was read as a text. Set {Option("format")} if the lines are baskets or the rows of a table."
            );
        }

        return Reading.OfText(probe.Text, Format, new TextLinesReader(probe.Text), editor: new LineEditor(probe.Text));
    }
}

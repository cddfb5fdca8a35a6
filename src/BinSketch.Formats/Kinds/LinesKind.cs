using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Kinds;

internal sealed class LinesKind() : FileKind(FileFormat.Lines, "encoding")
{
    public override Reading Open(Probe probe)
    {
        if (probe.Options.Format is null)
        {
            probe.Notes.Add(
                "Each line was read as a text. Set 'format' if the lines are baskets or the rows of a table."
            );
        }

        return Reading.OfText(probe.Text, Format, new TextLinesReader(probe.Text));
    }
}

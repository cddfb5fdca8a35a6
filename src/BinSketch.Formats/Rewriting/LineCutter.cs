using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Removes records that take whole lines, with their line endings.</summary>
internal sealed class LineCutter : ICutter
{
    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        var next = 0;
        while (next < dropped.Count && lines.MoveNext())
        {
            next += lines.Number > dropped[next].LastLine ? 1 : 0;
            splicer.From(lines.Offset, keep: next == dropped.Count || lines.Number < dropped[next].Line);
        }
    }
}

using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>One text a line. No line is a comment, as any line may be a text.</summary>
internal sealed class TextLinesReader(TextFile file) : LineRecordReader(file)
{
    protected override Document Parse(ReadOnlySpan<byte> line) =>
        new(null, Content.FromText(Encoding.UTF8.GetString(line)));
}

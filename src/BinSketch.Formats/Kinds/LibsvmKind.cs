using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Kinds;

internal sealed partial class LibsvmKind() : FileKind(FileFormat.Libsvm, "encoding")
{
    public override string[] FixedColumns => ["label", "qid"];

    /// <summary>Whether most lines have feature:value pairs. A line with only a label counts neither way.</summary>
    public override bool Recognises(Probe probe)
    {
        var lines = probe.Lines.Uncommented;
        var rows = lines.Count(line => LibsvmReader.HasPairs(line) && !HasTimeStamp(line));
        return rows > 0 && 2 * rows >= lines.Count(line => Words.IsNonZero(line) is null);
    }

    public override Reading Open(Probe probe) => Reading.OfText(probe.Text, Format, new LibsvmReader(probe.Text));

    /// <summary>A table's row that ends in "2024-05-01 10:30" has the shape of a label and a pair.</summary>
    private static bool HasTimeStamp(byte[] line) => TimeStamp().IsMatch(Encoding.UTF8.GetString(line));

    [GeneratedRegex(@"\d[-/.]\d\d?[-/.]\d+ \d\d?:\d\d")]
    private static partial Regex TimeStamp();
}

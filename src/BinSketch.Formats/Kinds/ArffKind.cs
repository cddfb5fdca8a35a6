using System.Text;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Kinds;

internal sealed class ArffKind() : FileKind(FileFormat.Arff, [.. OnColumns, "encoding"])
{
    public override string[] Extensions => [".arff"];

    public override FileFormat[] Meanings => [FileFormat.Bits, FileFormat.Long];

    public override bool Recognises(Probe probe) =>
        probe.Lines.All.Find(line => line[0] != '%') is { Length: > 9 } first
        && Ascii.EqualsIgnoreCase(first.AsSpan(0, 9), "@relation"u8)
        && first[9] <= ' ';

    public override Reading Open(Probe probe)
    {
        var file = new ArffTable(probe.Text, probe.Cancellation);
        var table = new TableReading(probe, options => new TableReader(
            file.Read,
            new(HeaderLines: file.HeaderLines),
            new(file.Names, options),
            probe.Limits
        ));
        return Reading.OfText(probe.Text, Format, table.Open(probe.Options).Reader);
    }
}

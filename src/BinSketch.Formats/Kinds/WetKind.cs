using System.IO.Hashing;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

/// <summary>WET is read as bytes and not as a text file, because its lengths count bytes of any kind.</summary>
internal sealed class WetKind() : FileKind(FileFormat.Wet, OnColumns)
{
    private const int RecordsSurveyed = 100;

    private static readonly NamedColumn[] Columns =
    [
        NamedColumn.First(ColumnName.Text, WetParser.TextTag),
        NamedColumn.First("url", "WARC-Target-URI"),
        NamedColumn.First("date", "WARC-Date"),
        NamedColumn.First("language", "WARC-Identified-Content-Language"),
        NamedColumn.First("recordId", "WARC-Record-ID"),
        NamedColumn.First("digest", "WARC-Block-Digest"),
        NamedColumn.First("length", "Content-Length"),
    ];

    /// <summary>Whoever states another format gets that.</summary>
    public override bool HasSignature(Probe probe) =>
        probe.Options.Format is null or FileFormat.Wet && new WetParser(probe.File, probe.Limits).IsWarc();

    public override Reading Open(Probe probe)
    {
        if (!HasSignature(probe))
        {
            throw BinSketchException.Invalid(
                $"The file is not a WET file, which starts with WARC/1.0. Remove {Option("format")}, or download it "
                    + $"again."
            );
        }

        var file = new WetParser(probe.File, probe.Limits);
        var first = file.ReadHeaders(probe.Cancellation).Take(RecordsSurveyed);
        var table = TaggedKind.TableOf(probe, file.Read, Columns, first);
        var reader = TaggedKind.ReaderOf(table, probe, probe.Options, probe.Limits);
        return new(Format, reader, _ => new WetRewriter(file), cancellation => Hash(file, cancellation));
    }

    private static ulong Hash(WetParser file, CancellationToken cancellation)
    {
        var hash = new XxHash3();
        var block = new byte[1 << 16];
        using var content = file.OpenContent();
        for (var count = content.Read(block); count > 0; count = content.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Append(block.AsSpan(0, count));
        }

        return hash.GetCurrentHashAsUInt64();
    }
}

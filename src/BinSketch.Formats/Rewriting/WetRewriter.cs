using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Writes a WET file again without some of its texts, and otherwise byte for byte. In a gzip file, each record is a
/// member of its own, which readers of WARC require.
/// </summary>
internal sealed class WetRewriter(WetParser file) : Rewriter(FileFormat.Wet)
{
    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation)
    {
        var numbers = dropped.Select(place => place.Number).ToHashSet();
        using var source = file.OpenContent();
        var splicer = new Splicer(source, target, cancellation);
        foreach (var (index, record) in file.ReadHeaders(cancellation).Index())
        {
            // What stands between two texts is a record of another type, such as warcinfo.
            WriteMember(record.Extent.Start, keep: true);
            WriteMember(record.Extent.End, keep: !numbers.Contains(index + 1));
        }

        WriteMember(long.MaxValue, keep: true);

        void WriteMember(long end, bool keep)
        {
            splicer.Until(end, keep);
            GzipWriter.EndMember(target);
        }
    }

    protected override string? Mismatch(Rewriter next) => null;

    protected override void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation)
    {
        foreach (var (rewriter, dropped) in parts)
        {
            rewriter.Write(target, dropped, cancellation);
        }
    }
}

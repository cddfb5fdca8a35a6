using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Rewriting;

/// <summary>Removes tagged records by their offsets, where they need not take whole lines.</summary>
internal sealed class ExtentCutter(TaggedRecordSource records) : ICutter
{
    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        var numbers = dropped.Select(place => place.Number).ToHashSet();
        foreach (var (index, record) in records(cancellation).Take(numbers.DefaultIfEmpty().Max()).Index())
        {
            if (numbers.Contains(index + 1))
            {
                splicer.From(record.Extent.Start, keep: false);
                splicer.From(record.Extent.End, keep: true);
            }
        }
    }
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>
/// Removes records from a <see cref="JsonFrame"/>: their member of each list, with a comma beside it.
/// </summary>
internal sealed class JsonFrameCutter(Func<CancellationToken, JsonFrame> open) : ICutter
{
    public void Cut(TextFile file, IReadOnlyList<RecordPlace> dropped, Splicer splicer, CancellationToken cancellation)
    {
        using var frame = open(cancellation);
        var lists = frame.Lists.Where(list => list.Count > 0).OrderBy(list => list[0].Start);
        foreach (var list in lists)
        {
            foreach (var (droppedBefore, place) in dropped.Index())
            {
                var index = place.Number - 1;
                var followsAKeptOne = droppedBefore < index;
                var start = followsAKeptOne ? list[index - 1].End : list[index].Start;
                var end = followsAKeptOne || index + 1 == list.Count ? list[index].End : list[index + 1].Start;
                splicer.Remove(frame.Offset + start, end - start);
            }
        }
    }
}

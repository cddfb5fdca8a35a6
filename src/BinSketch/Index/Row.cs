using System.Text;

namespace BinSketch.Index;

/// <summary>A document's place in a snapshot.</summary>
internal readonly record struct Row(Segment Segment, int Number)
{
    public long Sequence => Segment.Sequences[Number];

    public int Size => Segment.Counts(Number).Size;

    public ReadOnlySpan<byte> Utf8Id => Segment.Id(Number);

    public string Id => Encoding.UTF8.GetString(Utf8Id);

    public bool HasMetadata => !Segment.Terms(Number).IsEmpty;

    /// <summary>By code point.</summary>
    public static int CompareIds(Row a, Row b) => a.Utf8Id.SequenceCompareTo(b.Utf8Id);
}

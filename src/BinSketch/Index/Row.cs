using System.Buffers.Binary;
using System.Text;
using BinSketch.Scoring;

namespace BinSketch.Index;

/// <summary>A document of a snapshot, by its segment and its row number there.</summary>
internal readonly record struct Row(Segment Segment, int Number)
{
    /// <summary>The number under which the store holds this version of the document.</summary>
    public long Sequence => Segment.Rows.Sequences[Number];

    /// <summary>The number of distinct features.</summary>
    public int Size => Segment.Sketches.Counts(Number).Size;

    public ReadOnlySpan<byte> Utf8Id => Segment.Rows.Id(Number);

    /// <summary>The first eight bytes of the id, as a number that orders most ids without fetching them.</summary>
    public ulong IdStart
    {
        get
        {
            Span<byte> start = stackalloc byte[sizeof(ulong)];
            Utf8Id[..Math.Min(Utf8Id.Length, start.Length)].CopyTo(start);
            return BinaryPrimitives.ReadUInt64BigEndian(start);
        }
    }

    public string Id => Encoding.UTF8.GetString(Utf8Id);

    /// <summary>The hashes of the metadata that filters look for.</summary>
    public ReadOnlySpan<ulong> Terms => Segment.Rows.Terms(Number);

    /// <summary>Its set bits in the wide index: one for each feature and each filter term.</summary>
    public int SetBits => Size + Terms.Length;

    public bool HasMetadata => !Terms.IsEmpty;

    /// <summary>The estimator for the width of the document's sketch.</summary>
    public Estimator Estimator => Segment.Sketches.Estimator;

    /// <summary>Orders ids by code point.</summary>
    public static int CompareIds(Row a, Row b) => a.Utf8Id.SequenceCompareTo(b.Utf8Id);
}

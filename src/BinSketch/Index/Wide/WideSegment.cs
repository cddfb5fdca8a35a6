using System.IO.Hashing;
using System.Runtime.InteropServices;
using BinSketch.Index.Buffers;
using BinSketch.Model;

namespace BinSketch.Index.Wide;

/// <summary>
/// The wide sketches of the documents that were live in a range of sequence numbers, by column. It never changes. A
/// document is known by its position, and positions are in the order of size and then id. Ids and deletes are not here:
/// a position's sequence number finds its row in a snapshot, if it is still live.
/// </summary>
internal sealed class WideSegment
{
    public const int MaxDocuments = WideKernel.Positions;

    /// <summary>Bounds the memory and the time of a merge. A larger document has a segment to itself.</summary>
    public static readonly int MaxSetBits = (int)ProcessMemory.Share(256, 1 << 23);

    public required SequenceRange Range { get; init; }

    /// <summary>The number of features and filter terms, over all documents.</summary>
    public required long SetBits { get; init; }

    /// <summary>By position.</summary>
    public required long[] Sequences { get; init; }

    /// <summary>
    /// The <see cref="Digest"/> of each document, by position, to check a saved segment against the store.
    /// </summary>
    public required uint[] Digests { get; init; }

    public required SizeRuns Sizes { get; init; }

    /// <summary>A column for each feature, and for each filter term.</summary>
    public required ColumnTable Columns { get; init; }

    /// <summary>What searches have found out about its columns, if those are not exact. It is not saved.</summary>
    public KnownCollisions Collisions { get; } = new();

    /// <summary>The number of documents, those deleted since included.</summary>
    public int Count => Sequences.Length;

    public long Bytes => ((sizeof(long) + sizeof(uint)) * Count) + Sizes.Bytes + Columns.Bytes;

    /// <summary>A checksum of all that a segment holds of a document, or is ordered by.</summary>
    public static uint Digest(ReadOnlySpan<byte> id, ReadOnlySpan<ulong> features, ReadOnlySpan<ulong> terms)
    {
        var hash = XxHash3.HashToUInt64(id);
        hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(terms), unchecked((long)hash));
        return unchecked((uint)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(features), (long)hash));
    }

    /// <summary>The share of a segment that some documents take, by their number or by their set bits.</summary>
    public static double Fill(long documents, long setBits) =>
        Math.Max((double)documents / MaxDocuments, (double)setBits / MaxSetBits);

    public static WideSegment Read(CacheReader file) =>
        new()
        {
            Range = file.Read<SequenceRange>(),
            SetBits = file.Read<long>(),
            Sequences = file.ReadArray<long>(),
            Digests = file.ReadArray<uint>(),
            Sizes = SizeRuns.Read(file),
            Columns = ColumnTable.Read(file),
        };

    /// <summary>The position of a document that the segment has.</summary>
    public int PositionOf(long sequence, int size)
    {
        var firstOfSize = Sizes.FirstWithAtLeast(size);
        return firstOfSize + Sequences.AsSpan(firstOfSize).IndexOf(sequence);
    }

    public void Write(CacheWriter file)
    {
        file.Write(Range);
        file.Write(SetBits);
        file.WriteArray<long>(Sequences);
        file.WriteArray<uint>(Digests);
        Sizes.Write(file);
        Columns.Write(file);
    }
}

/// <summary>A segment as one snapshot has it.</summary>
/// <param name="Segment">The segment.</param>
/// <param name="Live">How many of its documents are not deleted.</param>
internal readonly record struct LiveSegment(WideSegment Segment, int Live)
{
    /// <summary>Null while none is deleted.</summary>
    public DeletedPositions? Deleted { get; init; }

    /// <summary>The share of a segment that the live documents would take.</summary>
    public double Fill => WideSegment.Fill(Live, Segment.SetBits * Live / Segment.Count);

    /// <summary>A probe is two cache misses in a row. Each is started a segment before it is needed.</summary>
    /// <param name="following">The segments that are likely to be probed next.</param>
    /// <param name="features">What they will be probed for.</param>
    public static void FetchAhead(ReadOnlySpan<LiveSegment> following, ReadOnlySpan<ulong> features)
    {
        if (following.Length > 0)
        {
            following[0].Segment.Columns.PrefetchBuckets(features);
        }

        if (following.Length > 1)
        {
            following[1].Segment.Columns.PrefetchOffsets(features);
        }
    }
}

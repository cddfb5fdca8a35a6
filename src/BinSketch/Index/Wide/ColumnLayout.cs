using System.Numerics;

namespace BinSketch.Index.Wide;

/// <summary>
/// How a wide segment turns a feature's hash into a column: a bucket from its top bits, and a key from its low bits.
/// </summary>
/// <param name="BucketBits">The number of top bits that choose the bucket.</param>
/// <param name="KeyBytes">The number of low bytes that tell a bucket's columns apart.</param>
/// <param name="Positions">The number of documents.</param>
internal readonly record struct ColumnLayout(int BucketBits, int KeyBytes, int Positions)
{
    /// <summary>A list of up to this length lies within its bucket, so that finding it also fetches it.</summary>
    public const int MaxInlineLength = 12;

    /// <summary>The bytes that stand in a bucket for a longer column: its offset, and its length less one.</summary>
    public const int ReferenceBytes = sizeof(int) + sizeof(ushort);

    /// <summary>Fewer would leave an exact key no room for the length beside it in one 64-bit load.</summary>
    private const int MinBucketBits = 8;
    private const int MaxColumnsPerBucket = 6;

    /// <summary>A column with one in this many of the documents is counted faster as a bitmap.</summary>
    private const int BitmapDensity = 24;

    /// <summary>Below this many set bits, the memory for exact keys does not matter.</summary>
    private const int SmallSegmentSetBits = 1 << 16;

    /// <summary>Whether bucket and key cover the whole hash, so that no two features share a column.</summary>
    public bool IsExact => BucketBits + (8 * KeyBytes) >= 64;

    public int Buckets => 1 << BucketBits;

    public ulong KeyMask => ulong.MaxValue >> (64 - (8 * KeyBytes));

    public int BitmapBytes => Bitmap.Blocks(Positions) * Bitmap.BlockBytes;

    /// <summary>The length from which a column is a bitmap.</summary>
    public int MinBitmapLength => 8 * BitmapBytes / BitmapDensity;

    /// <summary>
    /// Keys are exact where features repeat, as they then cost little beside the positions. Where most features occur
    /// once, as shingles do, exact keys would double the memory, and a key is one byte.
    /// </summary>
    /// <param name="positions">The number of documents.</param>
    /// <param name="setBits">The sum of their sizes.</param>
    /// <param name="columns">About how many distinct features they have.</param>
    public static ColumnLayout For(int positions, int setBits, int columns)
    {
        var bucketBits = Math.Max(MinBucketBits, BitOperations.Log2((uint)(columns / MaxColumnsPerBucket)) + 1);
        var isExact = setBits <= SmallSegmentSetBits || setBits >= 2L * columns;
        return new(bucketBits, isExact ? (64 - bucketBits + 7) / 8 : 1, positions);
    }

    public int BucketOf(ulong hash) => (int)(hash >> (64 - BucketBits));

    /// <summary>The bits of a hash that name its column.</summary>
    public ulong ColumnBitsOf(ulong hash) => hash & (KeyMask | (ulong.MaxValue << (64 - BucketBits)));
}

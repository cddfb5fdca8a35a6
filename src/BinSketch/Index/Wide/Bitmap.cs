namespace BinSketch.Index.Wide;

/// <summary>
/// The layout of a dense column. Each block of 512 positions takes 64 bytes, and position 64j + i of a block is bit j
/// of byte i. A shift and a mask thus turn any vector of those bytes into the counters of consecutive positions.
/// </summary>
internal static class Bitmap
{
    public const int BlockPositions = 512;
    public const int BlockBytes = BlockPositions / 8;

    /// <summary>The number of blocks that hold this many positions.</summary>
    public static int Blocks(int positions) => (positions + BlockPositions - 1) / BlockPositions;

    public static void Set(Span<byte> bitmap, int position) => bitmap[ByteOf(position)] |= MaskOf(position);

    public static bool Contains(ReadOnlySpan<byte> bitmap, int position) => Bit(bitmap, position) != 0;

    /// <summary>1 if the bitmap has the position, and else 0.</summary>
    public static int Bit(ReadOnlySpan<byte> bitmap, int position) =>
        (bitmap[ByteOf(position)] >> ((position >> 6) & 7)) & 1;

    private static int ByteOf(int position) => ((position >> 9) * BlockBytes) + (position & 63);

    private static byte MaskOf(int position) => (byte)(1 << ((position >> 6) & 7));
}

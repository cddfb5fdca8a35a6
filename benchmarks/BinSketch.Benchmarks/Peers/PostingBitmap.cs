using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// A dense posting list as a bitmap, laid out to be counted with vectors. Each 32 bytes hold 256 documents: the first
/// 32 documents in the lowest bit of each byte, the next 32 in the second bit, and so on.
/// </summary>
internal static class PostingBitmap
{
    private const int VectorBytes = 32;
    private const int VectorDocuments = 8 * VectorBytes;

    /// <summary>The counts of this many bitmaps fit half a byte.</summary>
    private const int BitmapsAtOnce = 15;

    /// <summary>Returns null unless the list holds over 1/32 of the documents, where a bitmap is the smaller.</summary>
    public static byte[]? Of(int[] postings, int documents)
    {
        if (postings.Length <= documents / 32)
        {
            return null;
        }

        var bitmap = new byte[((documents / VectorDocuments) + 1) * VectorBytes];
        foreach (var document in postings)
        {
            var (vector, position) = Math.DivRem(document, VectorDocuments);
            bitmap[(vector * VectorBytes) + (position % VectorBytes)] |= (byte)(1 << (position / VectorBytes));
        }

        return bitmap;
    }

    /// <summary>Adds to the counters of the documents from a multiple of 256 up to an end.</summary>
    public static void Count(List<byte[]> bitmaps, int first, int end, byte[] counters)
    {
        foreach (var some in bitmaps.Chunk(BitmapsAtOnce))
        {
            CountInHalfBytes(some, first, end, counters);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountInHalfBytes(byte[][] bitmaps, int first, int end, byte[] counters)
    {
        var lowestOfEachHalf = Vector256.Create(0x1111_1111u);
        for (var document = first; document < end; document += VectorDocuments)
        {
            Vector256<uint> sums0 = default;
            Vector256<uint> sums1 = default;
            Vector256<uint> sums2 = default;
            Vector256<uint> sums3 = default;
            foreach (var bitmap in bitmaps)
            {
                var bits = Vector256.LoadUnsafe(ref bitmap[document / 8]).AsUInt32();
                sums0 += bits & lowestOfEachHalf;
                sums1 += (bits >> 1) & lowestOfEachHalf;
                sums2 += (bits >> 2) & lowestOfEachHalf;
                sums3 += (bits >> 3) & lowestOfEachHalf;
            }

            var target = counters.AsSpan(document - first, VectorDocuments);
            AddHalves(sums0, target);
            AddHalves(sums1, target[VectorBytes..]);
            AddHalves(sums2, target[(2 * VectorBytes)..]);
            AddHalves(sums3, target[(3 * VectorBytes)..]);
        }
    }

    /// <summary>The high half of each byte counts the document that comes 128 after that of the low half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddHalves(Vector256<uint> sums, Span<byte> counters)
    {
        var lowHalves = Vector256.Create(0x0F0F_0F0Fu);
        var later = counters[(VectorDocuments / 2)..];
        (Vector256.Create<byte>(counters) + (sums & lowHalves).AsByte()).CopyTo(counters);
        (Vector256.Create<byte>(later) + ((sums >> 4) & lowHalves).AsByte()).CopyTo(later);
    }
}

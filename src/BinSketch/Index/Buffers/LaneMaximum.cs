using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BinSketch.Index.Buffers;

/// <summary>Reduces a vector to its highest lane.</summary>
internal static class LaneMaximum
{
    /// <param name="lanes">Of bytes, or of 32-bit integers that are not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(Vector<T> lanes)
        where T : unmanaged, IBinaryInteger<T>
    {
        var folded = lanes.AsVector128();
        if (Vector<byte>.Count == 32)
        {
            folded = Vector128.Max(folded, lanes.AsVector256().GetUpper());
        }
        else if (Vector<byte>.Count == 64)
        {
            var half = Vector256.Max(lanes.AsVector512().GetLower(), lanes.AsVector512().GetUpper());
            folded = Vector128.Max(half.GetLower(), half.GetUpper());
        }

        folded = Vector128.Max(folded, Vector128.Shuffle(folded.AsUInt64(), Vector128.Create(1UL, 0UL)).As<ulong, T>());
        folded = Vector128.Max(folded, (folded.AsUInt64() >> 32).As<ulong, T>());
        if (Unsafe.SizeOf<T>() == 1)
        {
            folded = Vector128.Max(folded, (folded.AsUInt64() >> 16).As<ulong, T>());
            folded = Vector128.Max(folded, (folded.AsUInt64() >> 8).As<ulong, T>());
        }

        return folded.ToScalar();
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BinSketch.Experiments.Algorithms;

/// <summary>Compares the first entries of two sketches, which are packed bits or 32-bit values.</summary>
internal static class Entries
{
    public static int DifferingBits(ulong[] a, ulong[] b, int length)
    {
        var differing = 0;
        ReadOnlySpan<ulong> left = a.AsSpan(0, length / 64);
        ReadOnlySpan<ulong> right = b.AsSpan(0, length / 64);
        for (var i = 0; i < left.Length; i++)
        {
            differing += BitOperations.PopCount(left[i] ^ right[i]);
        }

        return differing;
    }

    public static int EqualValues(uint[] a, uint[] b, int length)
    {
        var left = MemoryMarshal.Cast<uint, Vector512<int>>(a.AsSpan(0, length));
        var right = MemoryMarshal.Cast<uint, Vector512<int>>(b.AsSpan(0, length));
        var lanes = Vector512<int>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            lanes -= Vector512.Equals(left[i], right[i]);
        }

        var equal = Vector512.Sum(lanes);
        for (var i = left.Length * Vector512<int>.Count; i < length; i++)
        {
            equal += a[i] == b[i] ? 1 : 0;
        }

        return equal;
    }
}

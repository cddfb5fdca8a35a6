using System.Numerics;
using System.Runtime.CompilerServices;

namespace BinSketch.Passages.Words;

/// <summary>Quick hashes of a few letters or words. None of them is stored.</summary>
internal static class WordHash
{
    /// <summary>2⁶⁴ divided by the golden ratio, as in Knuth's multiplicative hashing.</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>The hash of a sequence with one more value. Its high bits are the well mixed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Append(ulong hash, uint value) => (BitOperations.RotateLeft(hash, 29) ^ value) * Multiplier;

    /// <summary>Makes every bit of a value depend on all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 32)) * Multiplier;
        value = (value ^ (value >> 29)) * Multiplier;
        return value ^ (value >> 32);
    }

    /// <summary>The hash of some words in their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<Word> words)
    {
        var hash = Multiplier;
        foreach (ref readonly var word in words)
        {
            hash = Append(hash, word.Hash);
        }

        return Mix(hash);
    }
}

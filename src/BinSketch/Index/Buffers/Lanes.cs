using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BinSketch.Index.Narrow;

/// <summary>A vector of bits, one for each of some consecutive documents.</summary>
internal interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    bool IsZero { get; }

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    /// <summary>Adds word by word.</summary>
    static abstract TSelf operator +(TSelf a, TSelf b);

    /// <summary>Shifts within each word.</summary>
    static abstract TSelf operator <<(TSelf a, int bits);

    /// <summary>Shifts within each word.</summary>
    static abstract TSelf operator >>(TSelf a, int bits);

    static abstract TSelf Repeat(ulong word);

    /// <summary>A full adder in each lane: returns the carry, and leaves the sum in <paramref name="sum"/>.</summary>
    static abstract TSelf Add(ref TSelf sum, TSelf a, TSelf b);
}

/// <summary>The definition, and the fallback where there are no vectors.</summary>
internal readonly record struct Lanes64(ulong Bits) : ILanes<Lanes64>
{
    public bool IsZero => Bits == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator &(Lanes64 a, Lanes64 b) => new(a.Bits & b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator |(Lanes64 a, Lanes64 b) => new(a.Bits | b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator ^(Lanes64 a, Lanes64 b) => new(a.Bits ^ b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator ~(Lanes64 a) => new(~a.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a.Bits + b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator <<(Lanes64 a, int bits) => new(a.Bits << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator >>(Lanes64 a, int bits) => new(a.Bits >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Repeat(ulong word) => new(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Add(ref Lanes64 sum, Lanes64 a, Lanes64 b) => FullAdder.Add(ref sum, a, b);
}

internal readonly record struct Lanes128(Vector128<ulong> Bits) : ILanes<Lanes128>
{
    public bool IsZero => Bits == Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.Bits & b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.Bits | b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.Bits ^ b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.Bits + b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator <<(Lanes128 a, int bits) => new(a.Bits << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator >>(Lanes128 a, int bits) => new(a.Bits >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Repeat(ulong word) => new(Vector128.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Add(ref Lanes128 sum, Lanes128 a, Lanes128 b) => FullAdder.Add(ref sum, a, b);
}

internal readonly record struct Lanes256(Vector256<ulong> Bits) : ILanes<Lanes256>
{
    public bool IsZero => Bits == Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.Bits & b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.Bits | b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.Bits ^ b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator ~(Lanes256 a) => new(~a.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.Bits + b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator <<(Lanes256 a, int bits) => new(a.Bits << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator >>(Lanes256 a, int bits) => new(a.Bits >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Repeat(ulong word) => new(Vector256.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Add(ref Lanes256 sum, Lanes256 a, Lanes256 b) => FullAdder.Add(ref sum, a, b);
}

internal readonly record struct Lanes512(Vector512<ulong> Bits) : ILanes<Lanes512>
{
    private const byte Majority = 0xE8;
    private const byte Parity = 0x96;

    public bool IsZero => Bits == Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.Bits & b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.Bits | b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.Bits ^ b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ~(Lanes512 a) => new(~a.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.Bits + b.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a.Bits << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator >>(Lanes512 a, int bits) => new(a.Bits >> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Repeat(ulong word) => new(Vector512.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Add(ref Lanes512 sum, Lanes512 a, Lanes512 b)
    {
        if (!Avx512F.IsSupported)
        {
            return FullAdder.Add(ref sum, a, b);
        }

        var carry = Avx512F.TernaryLogic(sum.Bits, a.Bits, b.Bits, Majority);
        sum = new(Avx512F.TernaryLogic(sum.Bits, a.Bits, b.Bits, Parity));
        return new(carry);
    }
}

file static class FullAdder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Add<T>(ref T sum, T a, T b)
        where T : unmanaged, ILanes<T>
    {
        var odd = a ^ b;
        var carry = (a & b) | (odd & sum);
        sum ^= odd;
        return carry;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace BinSketch.Index.Buffers;

/// <summary>Asks the processor to bring memory into its cache. It is only a hint, so any address is harmless.</summary>
internal static unsafe class Prefetching
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start<T>(ref readonly T item)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in item));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(ReadOnlySpan<byte> bytes, int offset) =>
        Start(in Unsafe.Add(ref MemoryMarshal.GetReference(bytes), offset));

    /// <summary>Fetches the lines of a stretch of bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Start(ReadOnlySpan<byte> bytes, int offset, int length)
    {
        for (var end = offset + length; offset < end; offset += AlignedWords.LineWords * sizeof(ulong))
        {
            Start(bytes, offset);
        }
    }
}

using System.Runtime.InteropServices;

namespace BinSketch.Index.Buffers;

/// <summary>
/// Zeroed working memory outside the collected heap, which goes back to the system as soon as it is disposed. Large
/// arrays would stay until a full collection, and could come to outweigh the index.
/// </summary>
internal sealed unsafe class NativeBuffer<T> : SafeHandle
    where T : unmanaged
{
    private readonly int _length;

    public NativeBuffer(int length)
        : base(0, ownsHandle: true)
    {
        _length = length;
        SetHandle((nint)NativeMemory.AllocZeroed((nuint)Math.Max(1, length), (nuint)sizeof(T)));
        HugePages.Advise(MemoryMarshal.AsBytes(Span));
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>Valid until the buffer is disposed.</summary>
    public Span<T> Span => new((void*)handle, _length);

    protected override bool ReleaseHandle()
    {
        NativeMemory.Free((void*)handle);
        return true;
    }
}

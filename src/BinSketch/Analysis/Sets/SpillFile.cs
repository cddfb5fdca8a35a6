using BinSketch.Index.Buffers;
using BinSketch.Scratch;
using Microsoft.Win32.SafeHandles;

namespace BinSketch.Analysis.Sets;

/// <summary>
/// Bytes that any number of threads append and read back: in memory up to a budget, and then in a scratch file.
/// </summary>
internal sealed class SpillFile(long memoryBytes, string scratchDirectory) : IDisposable
{
    private readonly NativeBuffer<byte> _memory = new((int)Math.Min(int.MaxValue, memoryBytes));
    private readonly Lock _lock = new();
    private FileStream? _file;

    /// <summary>Asking the stream for its handle costs a system call each time.</summary>
    private SafeFileHandle? _handle;
    private int _bytesInMemory;

    public long BytesInFile { get; private set; }

    /// <summary>Returns where the bytes start. Those of one call lie together.</summary>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        var memory = _memory.Span;
        var address = Reserve(bytes.Length);
        if (address < memory.Length)
        {
            bytes.CopyTo(memory[(int)address..]);
            return address;
        }

        try
        {
            RandomAccess.Write(_handle!, bytes, address - memory.Length);
            return address;
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // A write past the limit on a file's size is reported as an argument that is out of range.
            throw ScratchFile.Fault(error);
        }
    }

    /// <summary>Reads some of the bytes that one call has appended.</summary>
    public void Read(long address, Span<byte> target)
    {
        var memory = _memory.Span;
        if (address < memory.Length)
        {
            memory.Slice((int)address, target.Length).CopyTo(target);
            return;
        }

        ScratchFile.Read(_handle!, address - memory.Length, target);
    }

    public void Dispose()
    {
        _memory.Dispose();
        _file?.Dispose();
    }

    /// <summary>The addresses of the file follow those of the memory.</summary>
    private long Reserve(int length)
    {
        lock (_lock)
        {
            if (length < _memory.Span.Length - _bytesInMemory)
            {
                _bytesInMemory += length;
                return _bytesInMemory - length;
            }

            _file ??= ScratchFile.Create(scratchDirectory);
            _handle ??= _file.SafeFileHandle;
            BytesInFile += length;
            return _memory.Span.Length + BytesInFile - length;
        }
    }
}

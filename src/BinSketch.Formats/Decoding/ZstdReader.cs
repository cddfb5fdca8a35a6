using System.Numerics;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace BinSketch.Formats.Decoding;

/// <summary>Decompresses every frame of a zstd file, and throws if it is cut off. The source stays open.</summary>
internal sealed class ZstdReader : ForwardStream
{
    /// <summary>128 MiB, which the zstd program reads without being asked.</summary>
    private const int UsualWindowLog = 27;

    private readonly DecompressionStream _frames;
    private readonly int _windowLog;

    public ZstdReader(Stream source, ReadLimits limits)
    {
        // The window is held in memory, so it follows the limit that bounds a reader's other memory.
        var allowed = BitOperations.Log2(8 * (ulong)limits.MaxLineBytes);
        _windowLog = Math.Clamp(allowed, UsualWindowLog, Environment.Is64BitProcess ? 31 : 30);
        _frames = new(source, checkEndOfStream: true, leaveOpen: true);
        _frames.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, _windowLog);
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return _frames.Read(buffer);
        }
        catch (ZstdException error) when (error.Code == ZSTD_ErrorCode.ZSTD_error_frameParameter_windowTooLarge)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The zstd file needs a window of more than {1L << (_windowLog - 20):N0} MiB. "
                    + "Compress it again without --long."
            );
        }
        catch (ZstdException error) when (error.Code == ZSTD_ErrorCode.ZSTD_error_dictionary_wrong)
        {
            throw BinSketchException.Invalid("The zstd file needs a dictionary. Compress it again without one.");
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            throw Compressions.Damaged("zstd");
        }
    }

    protected override void Dispose(bool disposing)
    {
        _frames.Dispose();
        base.Dispose(disposing);
    }
}

using System.IO.Compression;

namespace BinSketch.Formats.Decoding;

/// <summary>Writes a gzip file of one member or several. Disposing it ends the file, which stays open.</summary>
internal sealed class GzipWriter(Stream file) : CountingWriter(file)
{
    private GZipStream? _member;
    private bool _isStarted;

    /// <summary>GZipStream writes nothing for no content, and that is not a gzip file.</summary>
    private static ReadOnlySpan<byte> EmptyFile =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>If a stream writes gzip, perhaps through a buffer, its next bytes start a new member.</summary>
    public static void EndMember(Stream target)
    {
        if (((target as BufferedStream)?.UnderlyingStream ?? target) is GzipWriter writer)
        {
            target.Flush();
            writer._member?.Dispose();
            writer._member = null;
        }
    }

    public override void Flush() => _member?.Flush();

    protected override void WriteToTarget(ReadOnlySpan<byte> buffer)
    {
        _isStarted = true;
        _member ??= new(Target, CompressionLevel.Optimal, leaveOpen: true);
        _member.Write(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        _member?.Dispose();
        _member = null;
        if (!_isStarted)
        {
            _isStarted = true;
            Target.Write(EmptyFile);
        }

        base.Dispose(disposing);
    }
}

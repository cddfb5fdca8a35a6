using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Columnar;

/// <summary>
/// Passes a library's writes on to a stream, and can hold some of them back to be corrected or left out. The libraries
/// take every offset in a file from <see cref="Position"/>. The target need not be seekable, and stays open.
/// </summary>
internal sealed class DivertedOutput(Stream target) : CountingWriter(target)
{
    private Stream? _diversion;
    private long _divertedPosition;

    /// <summary>The writer of Arrow files insists on it, although it never seeks.</summary>
    public override bool CanSeek => true;

    public override long Position => _diversion is null ? base.Position : _divertedPosition;

    /// <summary>Returns what is written, which the caller must then write in its place.</summary>
    public byte[] Hold(Action write)
    {
        using var held = new MemoryStream();
        Divert(held, Position, write);
        return held.ToArray();
    }

    /// <summary>Leaves out what is written, which seems to go to the start of a file.</summary>
    public void Discard(Action write) => Divert(Null, position: 0, write);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (_diversion is null)
        {
            base.Write(buffer);
            return;
        }

        _diversion.Write(buffer);
        _divertedPosition += buffer.Length;
    }

    private void Divert(Stream diversion, long position, Action write)
    {
        _diversion = diversion;
        _divertedPosition = position;
        write();

        // After an error the diversion stays, so that the library's cleanup cannot give the file a valid end.
        _diversion = null;
    }
}

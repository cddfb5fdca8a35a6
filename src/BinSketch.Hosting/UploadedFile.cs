using BinSketch.Scratch;

namespace BinSketch.Hosting;

/// <summary>A temporary file that receives an upload. It is deleted when it is disposed or the process dies.</summary>
internal sealed class UploadedFile(string scratchDirectory) : IDisposable
{
    private readonly FileStream _file = ScratchFile.Create(scratchDirectory);

    public long Length { get; private set; }

    /// <summary>Adds bytes at the end. A full disk is reported as <see cref="ErrorKind.Unavailable"/>.</summary>
    public void Append(ReadOnlyMemory<byte> bytes) =>
        Length = ScratchFile.Guard(() =>
        {
            _file.Write(bytes.Span);
            _file.Flush();
            return _file.Position;
        });

    /// <summary>Returns the content from its start. The stream stays this object's.</summary>
    public FileStream Rewind()
    {
        _file.Position = 0;
        return _file;
    }

    public void Dispose() => _file.Dispose();
}

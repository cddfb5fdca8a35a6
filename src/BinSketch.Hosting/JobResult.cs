using System.Text;
using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Scratch;
using BinSketch.Wire.Answers;
using Microsoft.Win32.SafeHandles;

namespace BinSketch.Hosting;

/// <summary>A finished job's answer, on disk as JSON and as CSV, so that it holds no memory and no snapshot.</summary>
internal sealed class JobResult : IDisposable
{
    private const int ChunkBytes = 1 << 16;
    private static readonly JsonSerializerOptions Options = AnswerJson.CreateOptions();

    private readonly FileStream _file;
    private readonly SafeFileHandle _handle;
    private readonly long _jsonBytes;
    private readonly long _totalBytes;

    /// <summary>One for the job, and one for each download under way.</summary>
    private int _references = 1;

    public JobResult(ResultSpace space, object answer, IEnumerable<string> csv, CancellationToken cancellation)
    {
        _file = ScratchFile.Create(space.Directory);
        try
        {
            using var bounded = new BoundedWriter(_file, space, cancellation);
            JsonSerializer.Serialize(bounded, answer, answer.GetType(), Options);
            _jsonBytes = _file.Position;
            foreach (var line in csv)
            {
                bounded.Write(Encoding.UTF8.GetBytes(line));
            }

            space.Admit(bounded.Position);
            _file.Flush();
            _totalBytes = _file.Position;
            _handle = _file.SafeFileHandle;
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public long Bytes => _totalBytes;

    /// <summary>Adds a reference, which keeps the file until it is disposed, even if the job expires.</summary>
    public JobResult AddReference()
    {
        Interlocked.Increment(ref _references);
        return this;
    }

    /// <summary>Reads the next chunk from an offset, and returns it with the whole result's length.</summary>
    public async Task<(byte[] Bytes, long Length)> ReadAsync(bool asCsv, long offset)
    {
        var start = asCsv ? _jsonBytes : 0;
        var end = asCsv ? _totalBytes : _jsonBytes;
        var bytes = new byte[Math.Clamp(end - start - offset, 0, ChunkBytes)];
        var read = await RandomAccess.ReadAsync(_handle, bytes, start + offset);
        if (read < bytes.Length)
        {
            throw new EndOfStreamException();
        }

        return (bytes, end - start);
    }

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _references) == 0)
        {
            _file.Dispose();
        }
    }

    /// <summary>Asks for room as the result grows, and leaves the last of the disk to the database.</summary>
    private sealed class BoundedWriter(Stream file, ResultSpace space, CancellationToken cancellation)
        : CountingWriter(file)
    {
        private const long StepBytes = 1 << 20;
        private const long ReservedBytes = 256 << 20;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((Position + buffer.Length) / StepBytes > Position / StepBytes)
            {
                space.Admit(Position + buffer.Length);
                if (new DriveInfo(Path.GetFullPath(space.Directory)).AvailableFreeSpace < ReservedBytes)
                {
                    throw new IOException("The disk is nearly full.");
                }
            }

            base.Write(buffer);
        }
    }
}

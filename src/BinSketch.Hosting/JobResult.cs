using System.Text;
using System.Text.Json;
using BinSketch.Scratch;
using BinSketch.Wire.Answers;
using Microsoft.Win32.SafeHandles;

namespace BinSketch.Hosting;

/// <summary>A finished job's answer, on disk as JSON and as CSV, so that it holds no memory and no snapshot.</summary>
internal sealed class JobResult : IDisposable
{
    private const int PartBytes = 1 << 16;
    private static readonly JsonSerializerOptions Options = AnswerJson.CreateOptions();

    private readonly FileStream _file;
    private readonly SafeFileHandle _handle;
    private readonly long _jsonBytes;
    private readonly long _bytes;

    /// <summary>The job's, and one for each download.</summary>
    private int _holders = 1;

    public JobResult(string scratchDirectory, object answer, IEnumerable<string> csv, CancellationToken cancellation)
    {
        _file = ScratchFile.Create(scratchDirectory);
        try
        {
            JsonSerializer
                .SerializeAsync(_file, answer, answer.GetType(), Options, cancellation)
                .GetAwaiter()
                .GetResult();
            _jsonBytes = _file.Position;
            foreach (var line in csv)
            {
                cancellation.ThrowIfCancellationRequested();
                _file.Write(Encoding.UTF8.GetBytes(line));
            }

            _file.Flush();
            _bytes = _file.Position;
            _handle = _file.SafeFileHandle;
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>Keeps the file until one more <see cref="Dispose"/>, though the job may expire.</summary>
    public JobResult Hold()
    {
        Interlocked.Increment(ref _holders);
        return this;
    }

    /// <summary>Some bytes from an offset, and the whole length.</summary>
    public async Task<(byte[] Bytes, long Length)> ReadAsync(bool asCsv, long offset)
    {
        var (start, end) = asCsv ? (_jsonBytes, _bytes) : (0, _jsonBytes);
        var bytes = new byte[Math.Clamp(end - start - offset, 0, PartBytes)];
        var read = await RandomAccess.ReadAsync(_handle, bytes, start + offset);
        return (read == bytes.Length ? bytes : throw new EndOfStreamException(), end - start);
    }

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
        {
            _file.Dispose();
        }
    }
}

using System.Collections;
using BinSketch.Files.Paths;
using BinSketch.Formats.Decoding;
using BinSketch.Model;
using BinSketch.Scratch;

namespace BinSketch.Files.Sources;

/// <summary>
/// A file that is read several times. It can be closed in between, as a corpus may have more files than a process may
/// hold open. A pipe is copied to a temporary file first.
/// </summary>
internal sealed class InputFile : SeekableStream
{
    private const int BlockBytes = 1 << 20;

    private readonly string? _path;
    private readonly FileStamp _stamp;
    private readonly BitArray _countedBlocks;
    private FileStream? _file;
    private Progress? _progress;

    /// <param name="file">It must be seekable.</param>
    /// <param name="path">Where it can be opened again; null for a temporary file.</param>
    public InputFile(FileStream file, string? path)
    {
        _file = file;
        _path = path;
        _stamp = FileStamp.Of(file.SafeFileHandle);
        _countedBlocks = new((int)(Length / BlockBytes) + 1);
    }

    public override long Length => _stamp.Length;

    public static async Task<InputFile> OpenAsync(
        string path,
        Stream? standardInput,
        string scratchDirectory,
        CancellationToken cancellation
    )
    {
        var source = await OpenSourceAsync(path, standardInput, cancellation);
        if (source is FileStream { CanSeek: true } file)
        {
            return new(file, path);
        }

        await using (source)
        {
            var copy = ScratchFile.Create(scratchDirectory);
            try
            {
                await source.CopyToAsync(copy, cancellation).WaitAsync(cancellation);
                await copy.FlushAsync(cancellation);
                return new(copy, null);
            }
            catch (Exception error)
            {
                await copy.DisposeAsync();
                if (error is IOException)
                {
                    throw ScratchFile.Fault(error);
                }

                throw;
            }
        }
    }

    /// <summary>Adds its length to a total, and counts the bytes that are read from now on, each once.</summary>
    public void CountIn(Progress progress)
    {
        progress.Expect(Length);
        _progress = progress;
        _countedBlocks.SetAll(false);
    }

    /// <summary>Throws if the file was written to since it was opened, as the readings would then disagree.</summary>
    public void RequireUnchanged()
    {
        if (_path is not null)
        {
            _stamp.Require(_path);
        }
    }

    /// <summary>Closes the file until it is next read.</summary>
    public void Release()
    {
        if (_path is not null)
        {
            _file?.Dispose();
            _file = null;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_file is null)
        {
            RequireUnchanged();
            _file = File.OpenRead(_path!);
        }

        // A file that keeps growing must not keep the reader busy.
        var wanted = (int)Math.Clamp(Length - Position, 0, buffer.Length);
        var count = RandomAccess.Read(_file.SafeFileHandle, buffer[..wanted], Position);
        for (var block = Position / BlockBytes; count > 0 && block * BlockBytes < Position + count; block++)
        {
            CountOnce((int)block);
        }

        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _file?.Dispose();
        base.Dispose(disposing);
    }

    private static async Task<Stream> OpenSourceAsync(
        string path,
        Stream? standardInput,
        CancellationToken cancellation
    )
    {
        if (path == "-")
        {
            return standardInput ?? throw new UsageException("Name a file, or pipe one in.");
        }

        // Opening a named pipe blocks until it has a writer, and Ctrl+C must still work.
        // A stream with a buffer could not be closed while it waits for the pipe.
        return await Task.Run(() => new FileStream(path, new FileStreamOptions { BufferSize = 0 }))
            .WaitAsync(cancellation);
    }

    private void CountOnce(int block)
    {
        if (!_countedBlocks[block])
        {
            _countedBlocks[block] = true;
            _progress?.Advance(Math.Min(BlockBytes, Length - ((long)block * BlockBytes)));
        }
    }
}

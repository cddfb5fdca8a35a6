using Microsoft.Win32.SafeHandles;

namespace BinSketch.Scratch;

/// <summary>Room on disk for what must not grow in memory.</summary>
internal static class ScratchFile
{
    /// <summary>
    /// A file that only this stream can reach, and that is gone when the stream closes or the process dies.
    /// </summary>
    public static FileStream Create(string directory) =>
        Guard<FileStream>(() =>
        {
            var path = Path.Combine(directory, $"binsketch-{Guid.NewGuid():N}.tmp");
            if (OperatingSystem.IsWindows())
            {
                return new Scratch(
                    File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, options: FileOptions.DeleteOnClose)
                );
            }

            var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite);
            File.Delete(path);
            return new Scratch(handle);
        });

    /// <summary>Runs work whose only I/O is on scratch files, and reports a failure as the disk's.</summary>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Fault(error);
        }
    }

    /// <summary>Fills a span from an offset. Any number of threads may read one file at once.</summary>
    public static void Read(SafeFileHandle file, long offset, Span<byte> target)
    {
        while (!target.IsEmpty)
        {
            var read = RandomAccess.Read(file, target, offset);
            offset += read > 0 ? read : throw new EndOfStreamException("A temporary file was cut short.");
            target = target[read..];
        }
    }

    public static BinSketchException Fault(Exception cause) =>
        new(
            ErrorKind.Unavailable,
            "A temporary file could not be written, and nothing was stored. Free some disk space, and try again.",
            cause
        );

    private sealed class Scratch : FileStream
    {
        private readonly SafeFileHandle _handle;

        public Scratch(SafeFileHandle handle)
            : base(handle, FileAccess.ReadWrite, 1 << 16) => _handle = handle;

        protected override void Dispose(bool disposing)
        {
            try
            {
                base.Dispose(disposing);
            }
            catch (IOException)
            {
                // Nobody needs the last bytes, and failing to write them to a full disk must not hide the error that
                // led here.
                _handle.Dispose();
            }
        }
    }
}

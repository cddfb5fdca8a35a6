using BinSketch.Formats.Decoding;

namespace BinSketch.Files.Outputs;

/// <summary>One file of an <see cref="OutputSet"/>.</summary>
/// <param name="path">As the user knows it.</param>
/// <param name="open">Opens the place where its bytes go for now.</param>
internal sealed class OutputFile(string path, Func<FileStream> open)
{
    public string Path => path;

    /// <summary>The size of what was written, after compression.</summary>
    public long Bytes { get; private set; }

    /// <summary>
    /// Writes the whole content, and flushes it to the disk. By default the name says how it is compressed.
    /// </summary>
    public async Task WriteAsync(Func<Stream, Task> write, Compression? compression = null)
    {
        using var file = new Destination(open(), path);
        var compressed = Compressions.OpenWriter(file, compression ?? Compressions.OfName(path));
        try
        {
            var buffered = new BufferedStream(compressed, 1 << 16);
            await write(buffered);
            await buffered.FlushAsync();
        }
        catch
        {
            // A compressed file that is cut short must not get a valid end.
            file.Abandon();
            throw;
        }
        finally
        {
            await compressed.DisposeAsync();
        }

        file.FlushToDisk();
        Bytes = file.Position;
    }

    /// <inheritdoc cref="WriteAsync(Func{Stream, Task}, Compression?)"/>
    public Task WriteAsync(Action<Stream> write, Compression? compression = null) =>
        WriteAsync(
            target =>
            {
                write(target);
                return Task.CompletedTask;
            },
            compression
        );

    /// <summary>Names the output in an error, and not its temporary file.</summary>
    private sealed class Destination(FileStream file, string path) : CountingWriter(file)
    {
        private bool _isAbandoned;

        private FileStream File => (FileStream)Target;

        public void Abandon() => _isAbandoned = true;

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                base.Write(_isAbandoned ? [] : buffer);
            }
            catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
            {
                throw Fault(error);
            }
        }

        public void FlushToDisk()
        {
            try
            {
                File.Flush(flushToDisk: true);
            }
            catch (IOException error)
            {
                throw Fault(error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            File.Dispose();
            base.Dispose(disposing);
        }

        /// <summary>A write past the limit on a file's size is reported as an argument that is out of range.</summary>
        private IOException Fault(Exception error)
        {
            var cause = error is IOException ? error.Message.Split(" : '")[0] : "File too large";
            return new($"'{path}' could not be written ({cause}). Free some disk space, or write it elsewhere.", error);
        }
    }
}

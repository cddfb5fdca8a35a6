using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Scratch;

namespace BinSketch.Cli.Files;

/// <summary>A file that is read several times. A pipe is copied to a temporary file first.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly FileStream _file;
    private readonly (long, DateTime) _opened;

    private InputFile(FileStream file)
    {
        _file = file;
        _opened = Stamp;
    }

    public Stream Content => _file;

    private (long, DateTime) Stamp =>
        (RandomAccess.GetLength(_file.SafeFileHandle), File.GetLastWriteTimeUtc(_file.SafeFileHandle));

    public static async Task<InputFile> OpenAsync(string path, Terminal terminal, CancellationToken cancellation)
    {
        var source = await OpenSourceAsync(path, terminal, cancellation);
        if (source is FileStream { CanSeek: true } file)
        {
            return new(file);
        }

        await using (source)
        {
            var copy = ScratchFile.Create(Path.GetTempPath());
            try
            {
                await source.CopyToAsync(copy, cancellation).WaitAsync(cancellation);
                await copy.FlushAsync(cancellation);
                return new(copy);
            }
            catch
            {
                await copy.DisposeAsync();
                throw;
            }
        }
    }

    /// <summary>Throws if the file was written to since it was opened, as the readings would then disagree.</summary>
    public void RequireUnchanged()
    {
        if (Stamp != _opened)
        {
            throw BinSketchException.Invalid(
                "The file changed while it was read. Try again when nothing writes to it."
            );
        }
    }

    public void Dispose() => _file.Dispose();

    private static async Task<Stream> OpenSourceAsync(string path, Terminal terminal, CancellationToken cancellation)
    {
        if (path == "-")
        {
            return terminal.PipedInput ?? throw new UsageException("Name a file, or pipe one in.");
        }

        if (Directory.Exists(path))
        {
            throw new UsageException($"'{path}' is a folder. Name one file of records.");
        }

        if (!File.Exists(path))
        {
            throw new IOException($"There is no file '{path}'.");
        }

        // Opening a named pipe blocks until it has a writer, and Ctrl+C must still work.
        return await Task.Run(() => File.OpenRead(path)).WaitAsync(cancellation);
    }
}

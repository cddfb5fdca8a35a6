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

    public static async Task<InputFile> OpenAsync(string path, Terminal terminal, CancellationToken cancel)
    {
        var source =
            path == "-" ? terminal.PipedInput ?? throw new UsageException("Name a file, or pipe one in.")
            : Directory.Exists(path) ? throw new UsageException($"'{path}' is a folder. Name one file of records.")
            : File.Exists(path) ? await Task.Run(() => File.OpenRead(path)).WaitAsync(cancel)
            : throw new IOException($"There is no file '{path}'.");
        if (source is FileStream { CanSeek: true } file)
        {
            return new(file);
        }

        await using (source)
        {
            var copy = ScratchFile.Create(Path.GetTempPath());
            try
            {
                await source.CopyToAsync(copy, cancel).WaitAsync(cancel);
                await copy.FlushAsync(cancel);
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
}

namespace BinSketch.Cli.Files;

/// <summary>
/// Writes a file completely or not at all. An earlier file of that name stays until the new one is on disk.
/// </summary>
internal static class AtomicFile
{
    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        var file = new FileInfo(path);
        if (Directory.Exists(path) || file.Directory is not { Exists: true })
        {
            throw new IOException($"'{path}' cannot be written. Name a file in a folder that exists.");
        }

        if (file.Exists)
        {
            // A device or a pipe must not be renamed over, and .NET cannot tell one from an empty file.
            await using var existing = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            if (!existing.CanSeek || existing.Length == 0)
            {
                await FillAsync(existing, write);
                return;
            }
        }

        await ReplaceAsync(new FileInfo(FileIdentity.RealPath(path)), write);
    }

    private static FileStream CreateTemporary(string temporaryPath, FileStreamOptions options, FileInfo target)
    {
        try
        {
            return new(temporaryPath, options);
        }
        catch (Exception error)
            when (error is UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException)
        {
            throw new IOException(
                $"'{target.FullName}' cannot be written. Name a file in a folder that you may write to.",
                error
            );
        }
    }

    private static async Task FillAsync(FileStream empty, Func<Stream, Task> write)
    {
        try
        {
            await write(empty);
        }
        catch when (empty.CanSeek && empty.Length > 0)
        {
            empty.SetLength(0);
            throw;
        }
    }

    private static async Task ReplaceAsync(FileInfo target, Func<Stream, Task> write)
    {
        var temporaryPath = Path.Join(Path.GetDirectoryName(target.FullName), $".binsketch-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (target.Exists && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = target.UnixFileMode;
        }

        var stream = CreateTemporary(temporaryPath, options, target);
        try
        {
            await using (stream)
            {
                await write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporaryPath, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(temporaryPath);
        }
    }
}

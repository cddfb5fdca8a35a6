using BinSketch.Index.Buffers;
using BinSketch.Model;

namespace BinSketch.Index.Cache;

/// <summary>A folder of checksummed files. Nothing in it is needed, so a fault is reported and never thrown.</summary>
internal sealed class CacheFolder(string path, IndexLog log)
{
    /// <summary>
    /// "BnSkIx" and a version. Raise the version with any change to what is written, or to its layout in memory.
    /// </summary>
    private const long Format = 0x426E536B4978_0001;

    /// <summary>The cache leaves this much of the disk to the database.</summary>
    private const long ReservedBytes = 256 << 20;

    public string[] List() =>
        Try("list", "", () =>
            Directory.Exists(path) ? Array.ConvertAll(Directory.GetFiles(path), file => Path.GetFileName(file)) : null
        ) ?? [];

    /// <summary>A file's content and its checksum; null if it is missing, damaged or of another format.</summary>
    public CacheFile<T>? Read<T>(string name, Func<CacheReader, T> read) => Try("read", name, () =>
        {
            if (!File.Exists(Path.Combine(path, name)))
            {
                return null;
            }

            using var stream = new FileStream(
                Path.Combine(path, name),
                FileMode.Open,
                FileAccess.Read,
                FileShare.Read,
                4096,
                FileOptions.SequentialScan
            );
            var file = new CacheReader(stream);
            return file.Read<long>() == Format ? new CacheFile<T>(name, read(file), file.Checksum) : null;
        });

    /// <summary>
    /// Writes a file under another name and then renames it. It is not flushed to the disk: what a power cut garbles
    /// fails its checksums.
    /// </summary>
    /// <returns>Its checksum; null if it could not be written.</returns>
    public long? Write(string name, long expectedBytes, Action<CacheWriter> write)
    {
        var temporary = Path.Combine(path, $"{name}.tmp");
        var checksum = Try<long?>("save", name, () =>
        {
            Directory.CreateDirectory(path);
            if (new DriveInfo(path).AvailableFreeSpace < expectedBytes + ReservedBytes)
            {
                throw new IOException("The disk is nearly full.");
            }

            var written = WriteFile(temporary, write);
            File.Move(temporary, Path.Combine(path, name), overwrite: true);
            return written;
        });
        Delete(Path.GetFileName(temporary));
        return checksum;
    }

    /// <summary>Returns whether the file is gone.</summary>
    public bool Delete(string name) => !File.Exists(Path.Combine(path, name)) || Try("remove", name, () =>
        {
            File.Delete(Path.Combine(path, name));
            return true;
        });

    private static long WriteFile(string path, Action<CacheWriter> write)
    {
        using var stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, 1 << 16);
        var file = new CacheWriter(stream);
        file.Write(Format);
        write(file);
        return file.Checksum;
    }

    private T? Try<T>(string verb, string name, Func<T> work)
    {
        try
        {
            log.BeforeCacheOperation?.Invoke();
            return work();
        }
        // A write past the limit on a file's size is reported as an argument that is out of range.
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            log.Warn(
                $"Could not {verb} '{Path.Combine(path, name)}'. No data is lost: "
                    + $"the index is rebuilt from the database where needed. {error.Message}"
            );
            return default;
        }
    }
}

/// <summary>What a cache file held.</summary>
internal sealed record CacheFile<T>(string Name, T Content, long Checksum);

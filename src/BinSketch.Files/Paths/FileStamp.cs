using Microsoft.Win32.SafeHandles;

namespace BinSketch.Files.Paths;

/// <summary>What changes when a file is written to.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written)
{
    public static FileStamp Of(SafeFileHandle file) =>
        new(RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file));

    /// <summary>Links are followed. A missing file has the default stamp.</summary>
    public static FileStamp Of(string path)
    {
        var file = new FileInfo(path);
        var isPlain = file.Exists && !file.Attributes.HasFlag(FileAttributes.ReparsePoint);
        var target = isPlain || file.LinkTarget is null ? file : new FileInfo(FileIdentity.RealPath(path));
        return target.Exists ? new(target.Length, target.LastWriteTimeUtc) : default;
    }

    /// <summary>Opening a pipe would wait for ever. Like an empty file, it has no length.</summary>
    public static bool IsEmptyOrPipe(string path) =>
        new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path).Length == 0;

    /// <summary>Throws unless the file still has this stamp.</summary>
    public void Require(string path)
    {
        if (Of(path) != this)
        {
            throw new IOException(
                $"'{path}' changed while it was read, so nothing was written. Try again when nothing writes to it."
            );
        }
    }
}

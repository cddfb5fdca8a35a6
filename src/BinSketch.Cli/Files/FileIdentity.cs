namespace BinSketch.Cli.Files;

/// <summary>Tells whether two paths lead to one file. In doubt, they do.</summary>
internal static class FileIdentity
{
    private const int MaxLinks = 40;

    public static bool Same(string first, string second)
    {
        var a = new FileInfo(RealPath(first));
        var b = new FileInfo(RealPath(second));
        return a.Exists && b.Exists
            ? a.FullName == b.FullName
                || (a.Length == b.Length && a.LastWriteTimeUtc == b.LastWriteTimeUtc && !LockApart(a, b))
            : !a.Exists
                && !b.Exists
                && a.FullName.Equals(
                    b.FullName,
                    OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
                );
    }

    /// <summary>The full path with every symbolic link followed, those of its folders too. It need not exist.</summary>
    public static string RealPath(string path)
    {
        var links = 0;
        return Follow("", Path.GetFullPath(path));

        string Follow(string folder, string rest)
        {
            var root = Path.GetPathRoot(rest) ?? "";
            var real = root.Length > 0 ? root : folder;
            foreach (
                var name in rest[root.Length..]
                    .Split(
                        [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                        StringSplitOptions.RemoveEmptyEntries
                    )
            )
            {
                var next = Path.GetFullPath(Path.Join(real, name));
                real =
                    new FileInfo(next).LinkTarget is not { } target ? next
                    : ++links <= MaxLinks ? Follow(real, target)
                    : throw new IOException($"The symbolic links of '{path}' form a loop. Name another path.");
            }

            return real;
        }
    }

    /// <summary>
    /// .NET gives no inode, but the hard links of a file share its lock. Where locks do not work, nothing is apart.
    /// </summary>
    private static bool LockApart(FileInfo a, FileInfo b)
    {
        using var held = TryLock(a);
        using var again = TryLock(a);
        using var other = TryLock(b);
        return held is not null && again is null && other is not null;
    }

    /// <summary>An empty file may be a named pipe, which would block if opened only to read.</summary>
    private static FileStream? TryLock(FileInfo file)
    {
        try
        {
            return file.Open(FileMode.Open, file.Length == 0 ? FileAccess.ReadWrite : FileAccess.Read, FileShare.None);
        }
        catch (IOException)
        {
            return null;
        }
    }
}

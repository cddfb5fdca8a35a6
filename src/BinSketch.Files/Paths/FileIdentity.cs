namespace BinSketch.Files.Paths;

/// <summary>Tells whether two paths lead to one file. Where it cannot tell, it says that they do.</summary>
internal static class FileIdentity
{
    private const int MaxLinks = 40;

    public static bool Same(string first, string second)
    {
        var a = new FileInfo(RealPath(first));
        var b = new FileInfo(RealPath(second));
        if (a.Exists != b.Exists)
        {
            return false;
        }

        if (!a.Exists)
        {
            var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            return a.FullName.Equals(b.FullName, comparison);
        }

        return a.FullName == b.FullName
            || (a.Length == b.Length && a.LastWriteTimeUtc == b.LastWriteTimeUtc && !LockIndependently(a, b));
    }

    /// <summary>Whether a path is a folder, or lies below it.</summary>
    public static bool IsInside(string path, string folder)
    {
        var relative = Path.GetRelativePath(RealPath(folder), RealPath(path));
        return relative.Split(Path.DirectorySeparatorChar)[0] != ".." && !Path.IsPathRooted(relative);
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
            char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
            foreach (var name in rest[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries))
            {
                var next = Path.GetFullPath(Path.Join(real, name));
                var target = new FileInfo(next).LinkTarget;
                if (target is null)
                {
                    real = next;
                    continue;
                }

                links++;
                if (links > MaxLinks)
                {
                    throw new IOException($"The symbolic links of '{path}' form a loop. Name another path.");
                }

                real = Follow(real, target);
            }

            return real;
        }
    }

    /// <summary>
    /// Whether two files are provably different. .NET exposes no inode, but hard links to one file share its lock.
    /// Returns false where locks do not work.
    /// </summary>
    private static bool LockIndependently(FileInfo a, FileInfo b)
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

using System.Text.RegularExpressions;

namespace BinSketch.Files.Outputs;

/// <summary>
/// One run's unfinished files in a folder. They are named after a lock file that the run holds, so a later run can
/// tell the files of a killed run from those of a living one.
/// </summary>
internal sealed partial class StagingFolder : IDisposable
{
    private readonly FileStream _lock;
    private int _files;

    /// <summary>Also removes what killed runs have left in the folder.</summary>
    public StagingFolder(string folder)
    {
        var path = Path.Join(folder, $".binsketch-{Guid.NewGuid():N}.tmp");
        _lock = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);

        // Where locks do not work, a living run would look dead.
        using var again = TryLock(path);
        if (again is null)
        {
            Sweep(folder);
        }
    }

    public string NewPath() => $"{_lock.Name}-{Interlocked.Increment(ref _files)}";

    public void Dispose() => Remove(_lock);

    private static void Sweep(string folder)
    {
        try
        {
            var locks = Directory.GetFiles(folder, ".binsketch-*.tmp").Where(path => LockName().IsMatch(path));
            foreach (var abandoned in locks.Select(TryLock).OfType<FileStream>())
            {
                Remove(abandoned);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another user's leftovers are no reason to fail.
        }
    }

    private static void Remove(FileStream held)
    {
        using (held)
        {
            var folder = Path.GetDirectoryName(held.Name)!;
            Array.ForEach(Directory.GetFiles(folder, $"{Path.GetFileName(held.Name)}-*"), File.Delete);
        }

        File.Delete(held.Name);
    }

    private static FileStream? TryLock(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\.binsketch-[0-9a-f]{32}\.tmp$")]
    private static partial Regex LockName();
}

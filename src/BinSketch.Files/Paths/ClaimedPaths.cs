namespace BinSketch.Files.Paths;

/// <summary>The files that a command reads and writes, so that no output overwrites one of the others.</summary>
internal sealed class ClaimedPaths
{
    /// <summary>Only files with equal stamps, or missing ones with equal names, can be one file.</summary>
    private readonly Dictionary<(FileStamp, string), List<(string Name, string Path)>> _claims = [];

    /// <summary>Null is no file, and - is standard input.</summary>
    public void AddInput(string? path)
    {
        var standardInput = OperatingSystem.IsWindows() ? null : "/dev/stdin";
        if ((path == "-" ? standardInput : path) is { } file)
        {
            ClaimsLike(file).Add(("the input", file));
        }
    }

    /// <summary>Throws if it is an input or an earlier output. Null is no file.</summary>
    public void AddOutput(string option, string? path)
    {
        if (path is null)
        {
            return;
        }

        if (path is "" or "-")
        {
            throw new UsageException($"{option} needs the name of a file; standard output takes the summary.");
        }

        var claims = ClaimsLike(path);
        if (claims.Find(other => FileIdentity.Same(other.Path, path)).Name is { } name)
        {
            throw new UsageException(
                $"{option} '{path}' is the same file as {name}, and would overwrite it. Name another file."
            );
        }

        claims.Add((option, path));
    }

    private List<(string Name, string Path)> ClaimsLike(string path)
    {
        var stamp = FileStamp.Of(path);
        var key = (stamp, stamp == default ? FileIdentity.RealPath(path).ToUpperInvariant() : "");
        _claims.TryAdd(key, []);
        return _claims[key];
    }
}

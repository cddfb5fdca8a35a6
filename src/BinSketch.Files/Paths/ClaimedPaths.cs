namespace BinSketch.Files.Paths;

/// <summary>The files that a command reads and writes, so that no output overwrites one of the others.</summary>
internal sealed class ClaimedPaths
{
    /// <summary>Only files with equal stamps, or missing ones with equal names, can be one file.</summary>
    private readonly Dictionary<(FileStamp, string), List<(Wording Name, string Path)>> _claims = [];

    /// <param name="inputs">Among them, - is standard input.</param>
    public ClaimedPaths(IEnumerable<string> inputs)
    {
        var standardInput = OperatingSystem.IsWindows() ? null : "/dev/stdin";
        foreach (var file in inputs.Select(path => path == "-" ? standardInput : path).OfType<string>())
        {
            ClaimsLike(file).Add(("the input", file));
        }
    }

    /// <summary>Throws if it is an input or an earlier output.</summary>
    /// <param name="option">The option that names it, as a <see cref="Remedy"/> has it.</param>
    /// <param name="path">Null is no file.</param>
    public void AddOutput(string option, string? path)
    {
        if (path is null)
        {
            return;
        }

        if (path is "" or "-")
        {
            throw new UsageException($"{Option(option)} needs the name of a file; standard output takes the summary.");
        }

        var claims = ClaimsLike(path);
        if (claims.Find(other => FileIdentity.Same(other.Path, path)).Name is { } name)
        {
            throw new UsageException(
                $"{Option(option)} '{path}' is the same file as {name}, and would overwrite it. "
                    + $"Name another file."
            );
        }

        claims.Add(((Wording)$"{Option(option)}", path));
    }

    private List<(Wording Name, string Path)> ClaimsLike(string path)
    {
        var stamp = FileStamp.Of(path);
        var key = (stamp, stamp == default ? FileIdentity.RealPath(path).ToUpperInvariant() : "");
        _claims.TryAdd(key, []);
        return _claims[key];
    }
}

using BinSketch.Formats.Columnar;

namespace BinSketch.Files.Sources;

/// <summary>A file that a table's log or a saved data set lists.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Partitions">As a log states them; null if they are left to the path.</param>
internal sealed record ListedShard(string Path, ImpliedColumn[]? Partitions = null)
{
    /// <summary>Whether a path from such a list stays inside the list's folder.</summary>
    public static bool IsBelow(string name) =>
        name is not "" && !System.IO.Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");
}

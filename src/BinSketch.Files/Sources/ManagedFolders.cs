namespace BinSketch.Files.Sources;

/// <summary>
/// The tables and saved data sets in a named folder. Each has a list of its files, and its other files are not data.
/// </summary>
internal sealed class ManagedFolders
{
    private readonly HashSet<string> _folders = [];

    /// <summary>Throws for a table that cannot be read by its list.</summary>
    /// <param name="root">The named folder.</param>
    /// <param name="shards">The full paths of the files below it that are named as shards.</param>
    /// <param name="isIncluded">Whether a file with this path is wanted.</param>
    /// <param name="cancellation">Stops the reading of a log.</param>
    public ManagedFolders(
        string root,
        IEnumerable<string> shards,
        Func<string, bool> isIncluded,
        CancellationToken cancellation
    )
    {
        root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        var below = shards.SelectMany(path => FoldersAbove(path).TakeWhile(folder => folder != root)).Distinct();
        foreach (var folder in below.Order(StringComparer.Ordinal).Prepend(TableAround(root)?.Folder ?? root))
        {
            if (!Holds(folder))
            {
                Add(folder, root, isIncluded, cancellation);
            }
        }

        Shards.RemoveAll(shard => !FoldersAbove(shard.Path).Contains(root) || !isIncluded(shard.Path));
        if (Shards.Find(shard => !File.Exists(shard.Path)) is { } missing)
        {
            throw BinSketchException.Invalid(
                $"'{missing.Path}' is missing, although its data set lists it. Copy all of the data set again."
            );
        }
    }

    public bool IsEmpty => _folders.Count == 0;

    /// <summary>The listed files that lie in the named folder.</summary>
    public List<ListedShard> Shards { get; } = [];

    public List<SideFile> SideFiles { get; } = [];

    /// <summary>The table that a folder is, or whose data files or one of whose partitions it holds.</summary>
    public static (string Folder, string Format)? TableAround(string folder)
    {
        for (var own = new DirectoryInfo(Path.TrimEndingDirectorySeparator(folder)); own is not null; own = own.Parent)
        {
            if (FormatAt(own.FullName) is { } format)
            {
                return (own.FullName, format);
            }

            if (!HivePartitions.IsPartition(own.Name) && own.Name != "data")
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Whether a full path lies in one of the tables or data sets.</summary>
    public bool Holds(string path) => !IsEmpty && FoldersAbove(path).Any(_folders.Contains);

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>A table may have the logs of several formats, of which Delta's is the one that can be read.</summary>
    private static string? FormatAt(string folder)
    {
        if (DeltaTable.IsAt(folder))
        {
            return "Delta";
        }

        var metadata = Path.Join(folder, "metadata");
        if (Directory.Exists(metadata) && Directory.EnumerateFiles(metadata, "*.metadata.json*").Any())
        {
            return "Iceberg";
        }

        return Directory.Exists(Path.Join(folder, ".hoodie")) ? "Hudi" : null;
    }

    private void Add(string folder, string root, Func<string, bool> isIncluded, CancellationToken cancellation)
    {
        if (DeltaTable.IsAt(folder))
        {
            _folders.Add(folder);
            Shards.AddRange(DeltaTable.Shards(folder, cancellation));
        }
        else if (FormatAt(folder) is { } format)
        {
            throw BinSketchException.Invalid(
                $"'{folder}' is a table of Apache {format}, whose log is not read here. Its files may hold rows that "
                    + $"were deleted or replaced. Export the table as Parquet, and name that."
            );
        }
        else if (SavedDataset.IsAt(folder))
        {
            var saved = new SavedDataset(folder, root, isIncluded);
            _folders.Add(folder);
            Shards.AddRange(saved.Shards);
            SideFiles.AddRange(saved.SideFiles);
        }
    }
}

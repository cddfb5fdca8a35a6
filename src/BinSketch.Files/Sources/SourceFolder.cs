using System.IO.Enumeration;
using BinSketch.Formats.Columnar;

namespace BinSketch.Files.Sources;

/// <summary>What the files of a folder are.</summary>
internal enum FolderKind
{
    /// <summary>Each is a data file of records.</summary>
    Records,

    /// <summary>Each is one text.</summary>
    Texts,
}

/// <summary>The files of a folder that are to be read, and whether they hold records or are texts.</summary>
/// <param name="Kind">As stated, or else as the names of the files show.</param>
/// <param name="Files">Full paths, in ordinal order. There may be none.</param>
/// <param name="Notes">Choices that might surprise, each with the option that overrides it.</param>
internal sealed record SourceFolder(
    FolderKind Kind,
    IReadOnlyList<(string Path, long Bytes)> Files,
    IReadOnlyList<Notice> Notes
)
{
    private const int NamesListed = 3;

    /// <summary>What the writers and publishers of a data set put beside its shards.</summary>
    private static readonly string[] Companions =
    [
        "_*",
        "*.crc",
        "*.md5",
        "*.sha1",
        "*.sha256",
        "*SUMS",
        "README*",
        "LICENSE*",
        "LICENCE*",
        "NOTICE*",
        "CITATION*",
        SavedDataset.InfoFile,
        "dataset_infos.json",
        "*.paths.gz",
    ];

    /// <summary>The folders in which Spark and table formats keep logs and unfinished shards.</summary>
    private static readonly string[] WorkFolders = ["_temporary", DeltaLog.FolderName, "_spark_metadata"];

    /// <summary>The partitions of each file, by its full path, if a table's log states them.</summary>
    public IReadOnlyDictionary<string, ImpliedColumn[]> LoggedPartitions { get; private init; } =
        new Dictionary<string, ImpliedColumn[]>();

    public IReadOnlyList<SideFile> SideFiles { get; private init; } = [];

    public static SourceFolder List(string root, ListingChoices choices, CancellationToken cancellation)
    {
        var (includePatterns, stated) = (choices.Include, choices.Kind);
        var files = Walk(root, includePatterns, cancellation);
        if (stated == FolderKind.Texts)
        {
            return new(FolderKind.Texts, files, []);
        }

        var data = files.FindAll(file => !IsCompanion(root, file.Path));
        var shards = data.Select(file => file.Path).Where(ShardNames.IsShard).ToList();
        var managed = new ManagedFolders(root, shards, IsIncluded, cancellation);
        var others = data.FindAll(file => !managed.Holds(file.Path));
        var onlyManaged = others is [] && !managed.IsEmpty && (managed.Shards.Count > 0 || includePatterns is []);
        if (stated is null && !onlyManaged && !ShardNames.AreShards(others.ConvertAll(file => file.Path)))
        {
            return new(FolderKind.Texts, files, NotesOnDataFiles(data.Select(file => NameOf(root, file.Path))));
        }

        var listed = managed.Shards.Select(shard => (shard.Path, Bytes: new FileInfo(shard.Path).Length));
        return new(
            FolderKind.Records,
            [.. others.Concat(listed).OrderBy(file => file.Path, StringComparer.Ordinal)],
            []
        )
        {
            LoggedPartitions = managed
                .Shards.Where(shard => shard.Partitions is not null)
                .ToDictionary(shard => shard.Path, shard => shard.Partitions!),
            SideFiles = managed.SideFiles,
        };

        bool IsIncluded(string path) => choices.Includes(Path.GetFileName(path));
    }

    /// <summary>A file's path below a folder, with / on every system.</summary>
    public static string NameOf(string root, string path) =>
        Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');

    public static bool IsNamedAsCompanion(string path) =>
        Matches(Path.GetFileName(path), Companions) && !ShardNames.IsShard(path);

    public static Notice[] NotesOnDataFiles(IEnumerable<string> fileNames)
    {
        var all = fileNames.ToList();
        var shards = all.FindAll(ShardNames.IsShard);
        var data = shards is [] ? all.FindAll(ShardNames.IsOtherData) : shards;
        if (data is [])
        {
            return [];
        }

        var names = string.Join(", ", data.Take(NamesListed));
        var more = data.Count > NamesListed ? $" and {data.Count - NamesListed:N0} more" : "";
        return
        [
            Notice.Of(
                NoticeCode.FolderReadAsTexts,
                $"Each file was read as one text, though some look like data files: {names}{more}. "
                    + $"Add {Set("records", "true")} to read their records ({Option("include")} "
                    + $"chooses files), or {Set("texts", "true")} if this is meant."
            ),
        ];
    }

    private static bool IsCompanion(string root, string path)
    {
        var parts = NameOf(root, path).Split('/');
        var inWorkFolder = parts[..^1].Any(WorkFolders.Contains);
        return inWorkFolder || IsCache(path) || IsNamedAsCompanion(path);
    }

    /// <summary>
    /// Hugging Face keeps the results of map and filter beside the files of a data set that it downloads.
    /// </summary>
    private static bool IsCache(string path) =>
        Matches(Path.GetFileName(path), ["cache-*.arrow"])
        && File.Exists(Path.Join(Path.GetDirectoryName(path), SavedDataset.InfoFile));

    private static bool Matches(string name, string[] patterns) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

    /// <summary>Hidden entries are left out, and links to folders, which may form a loop, are not followed.</summary>
    private static List<(string Path, long Bytes)> Walk(string root, string[] patterns, CancellationToken cancellation)
    {
        var walk = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            IgnoreInaccessible = false,
            AttributesToSkip = FileAttributes.Hidden,
        };
        var files = new FileSystemEnumerable<(string Path, long Bytes)>(
            root,
            (ref entry) => (entry.ToFullPath(), LengthOf(ref entry)),
            walk
        )
        {
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
            ShouldIncludePredicate = (ref entry) =>
            {
                cancellation.ThrowIfCancellationRequested();
                return !entry.IsDirectory && (patterns is [] || Matches(entry.FileName.ToString(), patterns));
            },
        };
        return [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    /// <summary>
    /// For a link, as in a download cache, the length of its target. A bad link fails when it is read.
    /// </summary>
    private static long LengthOf(ref FileSystemEntry entry)
    {
        if (!entry.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return entry.Length;
        }

        try
        {
            var target = File.ResolveLinkTarget(entry.ToFullPath(), returnFinalTarget: true);
            return target is FileInfo { Exists: true } file ? file.Length : entry.Length;
        }
        catch (IOException)
        {
            return entry.Length;
        }
    }
}

using BinSketch.Files.Paths;
using BinSketch.Formats.Columnar;

namespace BinSketch.Files.Sources;

/// <summary>One source of a command: a file of records, standard input, or a source of texts.</summary>
/// <param name="Path">As the command line has it; for a shard, joined to its folder's.</param>
/// <param name="Label">Its path below the folder that holds all the sources; empty if it is that folder.</param>
/// <param name="Texts">Null unless it is a folder or a zip of texts, or one document.</param>
internal sealed record ListedSource(string Path, string Label, TextListing? Texts = null)
{
    public bool IsStandardInput => Path == "-";

    public string Name => IsStandardInput ? "standard input" : Path;

    /// <summary>A file's name, or a shard's path below its folder; empty for a folder or a zip of texts.</summary>
    public string OwnName { get; init; } =
        Texts is null or { Place: TextsPlace.Document } ? System.IO.Path.GetFileName(Path) : "";

    /// <summary>Null unless it is a file that was found in a folder of records.</summary>
    public Shard? Shard { get; private init; }

    public IReadOnlyList<ImpliedColumn> Partitions => Shard?.Partitions ?? [];

    /// <summary>Whether the log of a Delta table listed it.</summary>
    public bool IsFromLog { get; private init; }

    /// <summary>The first shard of a folder has those of the whole folder, named as below an output folder.</summary>
    public IReadOnlyList<SideFile> SideFiles { get; private init; } = [];

    /// <summary>What might surprise about the file as a source, whatever it holds.</summary>
    public IReadOnlyList<Notice> Notes { get; private init; } = [];

    /// <summary>The paths of all that is read.</summary>
    public IEnumerable<string> Files => Texts?.Paths ?? [Path];

    /// <summary>What sets its ids apart from those of the other sources.</summary>
    public string Qualifier =>
        (Texts, Label) switch
        {
            (null, _) => $"{Label}:",
            ({ Place: TextsPlace.Document, Texts: [var only] }, _) => Label[..^only.Id.Length],
            (_, "") => "",
            _ => $"{Label}/",
        };

    /// <summary>In the order given, with a folder of records replaced by its files.</summary>
    public static List<ListedSource> List(string[] paths, ListingChoices choices, CancellationToken cancellation)
    {
        var parent = CommonFolder([.. paths.Where(path => path != "-")]);
        var sources = new List<ListedSource>();
        var namesDiffer = paths.DistinctBy(System.IO.Path.GetFileName).Count() == paths.Length;
        foreach (var path in paths)
        {
            if (path == "-")
            {
                sources.Add(new(path, "stdin"));
                continue;
            }

            if (!Directory.Exists(path))
            {
                var id = namesDiffer ? System.IO.Path.GetFileName(path) : LabelOf(path);
                var texts = NamedFiles.TextsOf(path, id, choices);
                sources.Add(new(path, LabelOf(path), texts) { Notes = NotesOnFile(path) });
                continue;
            }

            var folder = SourceFolder.List(path, choices, cancellation);
            if (folder.Kind == FolderKind.Texts)
            {
                var files = folder.Files.Select(file => new ListedFile(
                    SourceFolder.NameOf(path, file.Path),
                    file.Path,
                    file.Bytes
                ));
                sources.Add(new(path, LabelOf(path), TextListing.Of(TextsPlace.Folder, files, choices, folder.Notes)));
                continue;
            }

            if (folder.Files is [])
            {
                throw BinSketchException.Invalid(
                    $"The folder '{path}' has no file of records. Check its name and {Option("include")}."
                );
            }

            sources.AddRange(ShardsOf(path, folder));
        }

        return sources;

        IEnumerable<ListedSource> ShardsOf(string path, SourceFolder folder)
        {
            // A saved data set needs a folder of its own in a copy.
            var prefix = folder.SideFiles.Count > 0 && LabelOf(path) is not "" and var label ? $"{label}/" : "";
            SideFile[] sideFiles = [.. folder.SideFiles.Select(file => file with { Name = prefix + file.Name })];
            var names = folder.Files.Select(file => SourceFolder.NameOf(path, file.Path)).ToList();
            var inPaths = HivePartitions.Of(names);
            foreach (var (index, name) in names.Index())
            {
                var logged = folder.LoggedPartitions.GetValueOrDefault(folder.Files[index].Path);
                var copyName = logged is null ? name : HivePartitions.PathFor(name, logged);
                yield return new(System.IO.Path.Join(path, name), LabelOf(System.IO.Path.Join(path, copyName)))
                {
                    OwnName = prefix + copyName,
                    Shard = new(logged ?? inPaths[index]),
                    IsFromLog = logged is not null,
                    SideFiles = index == 0 ? sideFiles : [],
                };
            }
        }

        string LabelOf(string path) =>
            SourceFolder.NameOf(parent, path) is var name and not "." ? name.TrimEnd('/') : "";
    }

    /// <summary>Throws if a file is named twice, as each of its records would then match itself.</summary>
    public static void RequireDistinct(IEnumerable<ListedSource> sources)
    {
        HashSet<string> seen = [];
        foreach (var source in sources)
        {
            if (!seen.Add(source.IsStandardInput ? "-" : FileIdentity.RealPath(source.Path)))
            {
                throw new UsageException(
                    $"{source.Name} is among the sources and references twice, so all of it would match. Name it once."
                );
            }
        }
    }

    /// <summary>The paths that its files have in a copy of it under another name.</summary>
    public IEnumerable<string> NamesBelow(string name) => Texts?.Files.Select(file => NameBelow(name, file)) ?? [name];

    /// <summary>The same for one file of a source of texts.</summary>
    public string NameBelow(string name, ListedFile file) =>
        Texts is { Place: TextsPlace.Document } ? name : System.IO.Path.Join(name, file.Name);

    private static Notice[] NotesOnFile(string path) =>
        ShardNames.IsShard(path) && ManagedFolders.TableAround(new FileInfo(path).DirectoryName!) is var (table, format)
            ?
            [
                Notice.Of(
                    NoticeCode.Note,
                    $"The file belongs to the {format} table '{table}', and was read without the table's log. It may "
                        + $"hold rows that were deleted."
                ),
            ]
            : [];

    private static string CommonFolder(string[] paths)
    {
        var folders = paths
            .Select(path => Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path).Directory!)
            .ToList();
        var common = folders.FirstOrDefault() ?? new DirectoryInfo(".");
        while (common.Parent is { } above && folders.Exists(folder => IsOutside(folder, common)))
        {
            common = above;
        }

        return common.FullName;
    }

    private static bool IsOutside(DirectoryInfo folder, DirectoryInfo root) =>
        SourceFolder.NameOf(root.FullName, folder.FullName).Split('/')[0] == "..";
}

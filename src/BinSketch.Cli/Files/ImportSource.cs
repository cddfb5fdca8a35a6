using BinSketch.Cli.Parsing;

namespace BinSketch.Cli.Files;

/// <summary>What one import stores: a file of records, standard input, or a whole folder of texts.</summary>
/// <param name="Path">As the command line has it; for a shard, joined to its folder's.</param>
/// <param name="Label">Its path below the folder that holds all the sources; empty if it is that folder.</param>
/// <param name="Texts">The files, if it is a folder of texts.</param>
internal sealed record ImportSource(string Path, string Label, SourceFolder? Texts = null)
{
    public bool IsStandardInput => Path == "-";

    public string Name => IsStandardInput ? "standard input" : Path;

    /// <summary>What sets its ids apart from those of the other sources.</summary>
    public string Qualifier =>
        (Texts, Label) switch
        {
            (null, _) => $"{Label}:",
            (_, "") => "",
            _ => $"{Label}/",
        };

    /// <summary>In the order given, with a folder of records replaced by its files.</summary>
    public static List<ImportSource> List(
        string[] paths,
        string[] patterns,
        FolderKind? kind,
        CancellationToken cancellation
    )
    {
        var parent = CommonFolder([.. paths.Where(path => path != "-")]);
        var sources = new List<ImportSource>();
        foreach (var path in paths)
        {
            if (path == "-" || !Directory.Exists(path))
            {
                sources.Add(new(path, path == "-" ? "stdin" : LabelOf(path)));
                continue;
            }

            var folder = SourceFolder.List(path, patterns, kind, cancellation);
            if (folder.Kind == FolderKind.Texts)
            {
                sources.Add(new(path, LabelOf(path), folder));
                continue;
            }

            if (folder.Files is [])
            {
                throw BinSketchException.Invalid(
                    $"The folder '{path}' has no file of records. Check its name and --include. Nothing was stored."
                );
            }

            var shards = folder.Files.Select(file => System.IO.Path.Join(path, SourceFolder.NameOf(path, file.Path)));
            sources.AddRange(shards.Select(shard => new ImportSource(shard, LabelOf(shard))));
        }

        return sources;

        string LabelOf(string path) =>
            SourceFolder.NameOf(parent, path) is var name and not "." ? name.TrimEnd('/') : "";
    }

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

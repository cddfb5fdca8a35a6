using System.Text.RegularExpressions;

namespace BinSketch.Service.Tests.Manual;

/// <summary>A Markdown file of the repository, read where it lies.</summary>
/// <param name="Name">The path from the repository's root, with forward slashes.</param>
internal sealed partial record MarkdownPage(string Name)
{
    private static readonly string[] FoldersWithoutPages = ["artifacts", "bin", "build", "data", "node_modules", "obj"];

    public static string Root { get; } = FindRoot();

    public static IReadOnlyList<MarkdownPage> All { get; } = [.. Below(Root)];

    public bool IsGuide => Name.StartsWith("docs/guides/", StringComparison.Ordinal);

    /// <summary>The commands of the blocks that are fenced as <c>console</c>, in their order.</summary>
    public IReadOnlyList<Example> Examples => [.. Blocks("console").SelectMany(Example.Parse)];

    /// <summary>The targets of the links and images that point into the repository.</summary>
    public IEnumerable<string> RelativeLinks =>
        Link()
            .Matches(InlineCode().Replace(Prose, ""))
            .Select(link => link.Groups["target"].Value)
            .Where(target => !target.Contains("://", StringComparison.Ordinal));

    /// <summary>The anchors that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors =>
        Heading()
            .Matches(Prose)
            .Select(heading => heading.Groups["title"].Value.ToLowerInvariant())
            .Select(title => Punctuation().Replace(title, "").Replace(' ', '-'));

    private string Text => File.ReadAllText(Path.Join(Root, Name)).ReplaceLineEndings("\n");

    private string Prose => FencedBlock().Replace(Text, "");

    /// <summary>The page at a full path.</summary>
    public static MarkdownPage At(string path) => new(Path.GetRelativePath(Root, path).Replace('\\', '/'));

    /// <summary>The contents of the blocks that are fenced with a language.</summary>
    public IEnumerable<string> Blocks(string language) =>
        FencedBlock()
            .Matches(Text)
            .Where(block => block.Groups["language"].Value == language)
            .Select(block => block.Groups["content"].Value);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "BinSketch.Service.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }

    private static IEnumerable<MarkdownPage> Below(string folder)
    {
        var subfolders = new DirectoryInfo(folder)
            .EnumerateDirectories()
            .Where(subfolder => !subfolder.Name.StartsWith('.') && !FoldersWithoutPages.Contains(subfolder.Name));
        return Directory
            .EnumerateFiles(folder, "*.md")
            .Select(At)
            .Concat(subfolders.SelectMany(subfolder => Below(subfolder.FullName)));
    }

    [GeneratedRegex(
        @"^ *```(?<language>\w*)\n(?<content>.*?)^ *```$",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex FencedBlock();

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex InlineCode();

    [GeneratedRegex(@"\]\((?<target>[^)]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();
}

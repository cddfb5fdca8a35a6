using BinSketch.Files.Paths;

namespace BinSketch.Files.Sources;

/// <summary>A file of a folder or a zip archive of texts.</summary>
/// <param name="Name">Its path below the folder or in the archive, with / on every system.</param>
/// <param name="Path">Where it is on disk; for an entry, where its archive is.</param>
/// <param name="Bytes">For an entry, once it is unpacked.</param>
/// <param name="Entry">Its index in the archive, if it is in one.</param>
internal readonly record struct ListedFile(string Name, string Path, long Bytes, int? Entry = null);

/// <summary>One record of a source of texts.</summary>
/// <param name="Id">Without any prefix.</param>
/// <param name="Files">One file, or those of a hand-in.</param>
internal readonly record struct ListedText(string Id, ListedFile[] Files)
{
    public long Bytes => Files.Sum(file => file.Bytes);
}

/// <summary>Where the texts of a source are.</summary>
internal enum TextsPlace
{
    Folder,
    Zip,

    /// <summary>The source is one file, which is one text.</summary>
    Document,
}

/// <summary>The texts of a folder, of a zip archive, or of a document that is named by itself.</summary>
/// <param name="Place">Which of those it is.</param>
/// <param name="Texts">In the order of their paths. There may be none.</param>
/// <param name="Choices">What they were listed with, and are to be read with.</param>
/// <param name="Notes">Choices that might surprise, each with the option that overrides it.</param>
internal sealed record TextListing(
    TextsPlace Place,
    IReadOnlyList<ListedText> Texts,
    ListingChoices Choices,
    IReadOnlyList<Notice> Notes
)
{
    /// <summary>What results show in place of a format.</summary>
    public string FormatName => Place == TextsPlace.Document ? "document" : "folder";

    public IEnumerable<ListedFile> Files => Texts.SelectMany(text => text.Files);

    /// <summary>The files on disk that are read.</summary>
    public IEnumerable<string> Paths =>
        Files.Select(file => file.Path).Take(Place == TextsPlace.Zip ? 1 : int.MaxValue);

    public long Bytes => Texts.Sum(text => text.Bytes);

    public static TextListing OfDocument(string path, string id, ListingChoices choices)
    {
        var file = new ListedFile(id, path, FileStamp.Of(path).Length);
        return new(TextsPlace.Document, [new ListedText(id, [file])], choices, []);
    }

    /// <summary>Leaves out what programs put beside documents, and gathers hand-ins if that is chosen.</summary>
    public static TextListing Of(
        TextsPlace place,
        IEnumerable<ListedFile> all,
        ListingChoices choices,
        IReadOnlyList<Notice> notes
    )
    {
        var files = all.Where(file => !IsLitter(file.Name)).ToList();
        if (!choices.HandIns)
        {
            return new(place, files.ConvertAll(file => new ListedText(file.Name, [file])), choices, notes);
        }

        var depth = place == TextsPlace.Zip && HasWrapper(files) ? 1 : 0;
        var handIns = files.GroupBy(file => file.Name.Split('/')[depth], (id, own) => new ListedText(id, [.. own]));
        return new(place, [.. handIns], choices, notes);
    }

    /// <summary>A hand-in that has no file left is gone too.</summary>
    public TextListing Without(Predicate<ListedFile> isGone)
    {
        var rest = Texts.Select(text => text with { Files = Array.FindAll(text.Files, file => !isGone(file)) });
        return this with { Texts = [.. rest.Where(text => text.Files is not [])] };
    }

    /// <summary>What macOS and Windows add to a folder, and the file with which Word locks an open document.</summary>
    public static bool IsLitter(string name) =>
        name.Split('/') is [.. var folders, var own]
        && (
            folders.Contains("__MACOSX")
            || own is "Thumbs.db" or "desktop.ini"
            || own.StartsWith("~$", StringComparison.Ordinal)
        );

    /// <summary>Zipping a folder of hand-ins puts that folder itself around them.</summary>
    private static bool HasWrapper(List<ListedFile> files)
    {
        var paths = files.ConvertAll(file => file.Name.Split('/'));
        return paths.Exists(steps => steps.Length > 2)
            && paths.TrueForAll(steps => steps[0] == paths[0][0] && steps.Length > 1);
    }
}

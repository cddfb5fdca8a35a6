using BinSketch.Files.Paths;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Documents;

namespace BinSketch.Files.Sources;

/// <summary>Tells whether a file that is named as a source holds records, is one text, or is a zip of texts.</summary>
internal static class NamedFiles
{
    /// <summary>Null for a file of records, and for one that cannot be opened, whose reading reports that.</summary>
    /// <param name="path">Neither a folder nor standard input.</param>
    /// <param name="id">The id that it gets if it is one text.</param>
    /// <param name="choices">What the command says.</param>
    public static TextListing? TextsOf(string path, string id, ListingChoices choices)
    {
        try
        {
            // A pipe can be read only once, so only its name is looked at.
            if (FileStamp.IsEmptyOrPipe(path))
            {
                var isText = Path.HasExtension(path) && IsTextByName(path, choices);
                return isText || DocumentKinds.IsNamedAsDocument(path) ? Document() : null;
            }

            using var file = File.OpenRead(path);
            if (DocumentKinds.Of(file, path) is DocumentKind.Docx or DocumentKind.Odt or DocumentKind.Pdf)
            {
                return Document();
            }

            if (DocumentKinds.IsNamedAsDocument(path) && !choices.StatesFormat && !IsPlainText(file))
            {
                return Document();
            }

            if (Compressions.OfContent(file) == Compression.Zip)
            {
                return TextsOfZip(path, choices);
            }

            return IsTextByName(path, choices) && !IsColumnar(file) ? Document() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }

        TextListing Document() => TextListing.OfDocument(path, id, choices);
    }

    private static TextListing? TextsOfZip(string path, ListingChoices choices)
    {
        using var archive = choices.Kind == FolderKind.Records ? null : TextArchive.TryOpen(path);
        if (archive is null || archive.IsPackage)
        {
            return null;
        }

        var all = archive.List();
        var files = all.FindAll(file => choices.Includes(Path.GetFileName(file.Name)));
        var notes = choices.Kind is null ? SourceFolder.NotesOnDataFiles(files.Select(file => file.Name)) : [];
        var holdsTexts = all switch
        {
            [] => false,
            [var only] => choices.HandIns
                || DocumentKinds.IsNamedAsDocument(only.Name)
                || IsTextByName(only.Name, choices),
            _ => choices.Kind == FolderKind.Texts || (!choices.StatesFormat && !AreMostlyData(files)),
        };
        if (!holdsTexts)
        {
            return null;
        }

        archive.RequireModest();
        return TextListing.Of(TextsPlace.Zip, files, choices, notes);
    }

    private static bool AreMostlyData(List<ListedFile> files)
    {
        var names = files.Select(file => file.Name).Where(name => !SourceFolder.IsNamedAsCompanion(name)).ToList();
        return names is not [] && 2 * names.Count(IsNamedAsData) >= names.Count;
    }

    private static bool IsTextByName(string name, ListingChoices choices) =>
        !choices.StatesFormat
        && choices.Kind != FolderKind.Records
        && (DocumentKinds.IsNamedAsHtml(name) || (choices.PrefersTexts && !IsNamedAsData(name)));

    private static bool IsNamedAsData(string name) =>
        ShardNames.IsShard(name) || ShardNames.IsOtherData(name) || Path.GetExtension(name) is ".data" or ".dat";

    private static bool IsPlainText(Stream file) => !HeadOf(file).AsSpan().Contains((byte)0);

    private static bool IsColumnar(Stream file) =>
        HeadOf(file).AsSpan() is var head && (head.StartsWith("PAR1"u8) || head.StartsWith("ARROW1"u8));

    private static byte[] HeadOf(Stream file) => DocumentKinds.HeadOf(file, 512);
}

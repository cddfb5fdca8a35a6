using System.IO.Enumeration;
using BinSketch.Formats.Documents.Pdf;

namespace BinSketch.Files.Sources;

/// <summary>What a command and its options say about the folders, zip archives and documents that it reads.</summary>
internal sealed record ListingChoices
{
    public required PdfWorkers PdfWorkers { get; init; }

    /// <summary>The patterns of the names of the files to read. With none, all are read.</summary>
    public string[] Include { get; init; } = [];

    /// <summary>Null if it is left to the names of the files.</summary>
    public FolderKind? Kind { get; init; }

    /// <summary>Whether HTML is read as plain text, with its tags.</summary>
    public bool KeepsMarkup { get; init; }

    /// <summary>Whether the files of each subfolder are joined into one text.</summary>
    public bool HandIns { get; init; }

    /// <summary>
    /// For a command that compares whole documents and drops none. A named file is then one text unless it is a data
    /// file, and a hand-in is read even if some of its files cannot be.
    /// </summary>
    public bool PrefersTexts { get; init; }

    /// <summary>Whether a format of records is stated, so that no named text file is one text.</summary>
    public bool StatesFormat { get; init; }

    public bool Includes(string fileName) =>
        Include is [] || Include.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, fileName));
}

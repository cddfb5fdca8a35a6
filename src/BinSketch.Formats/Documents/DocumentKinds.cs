using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Documents;

/// <summary>How a file that is one text is read.</summary>
internal enum DocumentKind
{
    Plain,
    Html,
    Pdf,
    Docx,
    Odt,
}

/// <summary>Tells documents apart by their content. A name decides only where the content leaves a choice.</summary>
internal static partial class DocumentKinds
{
    private const int HeadBytes = 4096;
    private const string SaveAs = "Save it as docx or PDF.";

    public static bool IsNamedAsHtml(string name) => ExtensionOf(name) is ".html" or ".htm" or ".xhtml";

    /// <summary>Whether the name is that of a word processor's file or a PDF, readable or not.</summary>
    public static bool IsNamedAsDocument(string name) =>
        ExtensionOf(name) is ".docx" or ".docm" or ".dotx" or ".doc" or ".odt" or ".ott" or ".pdf" or ".pages";

    /// <summary>The file must be seekable. A compressed file is <see cref="DocumentKind.Plain"/>.</summary>
    public static DocumentKind Of(Stream file, string name)
    {
        if (Compressions.OfContent(file) == Compression.Zip)
        {
            using var archive = TryOpen(file);
            return archive is null ? DocumentKind.Plain : OfPackage(archive);
        }

        // Readers of PDF allow some bytes before the header, but so does a text that mentions it.
        var head = HeadOf(file);
        if (head.AsSpan().IndexOf("%PDF-"u8) is >= 0 and var at && (at == 0 || ExtensionOf(name) == ".pdf"))
        {
            return DocumentKind.Pdf;
        }

        var encoding = Signatures.ByteOrderMark(head) ?? Signatures.WideEncoding(head) ?? Encoding.UTF8;
        var start = encoding.GetString(head).TrimStart('\uFEFF');
        var isHtml = HtmlStart().IsMatch(start) || (IsNamedAsHtml(name) && Tag().IsMatch(start));
        return isHtml ? DocumentKind.Html : DocumentKind.Plain;
    }

    /// <summary>Whether a zip archive is the file of an office program, whose entries mean nothing alone.</summary>
    public static bool IsPackage(ZipArchive archive) =>
        archive.GetEntry("[Content_Types].xml") is not null
        || archive.Entries.Any(IsWorkbookPart)
        || archive.GetEntry("mimetype") is not null
        || IsPages(archive);

    /// <summary>Throws with the reason if a file that is none of the documents is no plain text either.</summary>
    public static void RefuseUnreadable(Stream file, string name)
    {
        var head = HeadOf(file).AsSpan();
        var reason = head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => ReasonForZip(file, name),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => ExtensionOf(name) is ".docx" or ".docm" or ".xlsx" or ".pptx"
                ? "The file is encrypted, or is an older Office file under a new name. Save it again, with no password."
                : $"The file is an older or encrypted Office file (doc, xls or ppt). {SaveAs}",
            _ when head.StartsWith(@"{\rtf"u8) => $"The file is in Rich Text Format (rtf). {SaveAs}",
            _ when IsPicture(head) => "The file is a picture. If it shows text, run it through OCR first.",
            _ when Compressions.OfContent(file) != Compression.None => null,
            _ when ExtensionOf(name) is ".docx" or ".odt" or ".pdf" && (head.IsEmpty || head.Contains((byte)0)) =>
                DocumentErrors.DamagedText,
            _ => null,
        };
        if (reason is not null)
        {
            throw BinSketchException.Invalid(reason);
        }
    }

    private static DocumentKind OfPackage(ZipArchive archive)
    {
        if (archive.GetEntry("[Content_Types].xml") is not null)
        {
            // A workbook or a presentation has the same list of types.
            var isWord = archive.Entries.Any(entry =>
                entry.FullName.Replace('\\', '/').StartsWith("word/", StringComparison.OrdinalIgnoreCase)
            );
            return isWord ? DocumentKind.Docx : DocumentKind.Plain;
        }

        return MediaTypeOf(archive).StartsWith("application/vnd.oasis.opendocument.text", StringComparison.Ordinal)
            ? DocumentKind.Odt
            : DocumentKind.Plain;
    }

    private static string MediaTypeOf(ZipArchive archive)
    {
        try
        {
            using var content = archive.GetEntry("mimetype")?.Open() ?? Stream.Null;
            var type = new byte[64];
            return Encoding.ASCII.GetString(type, 0, content.ReadAtLeast(type, type.Length, throwOnEndOfStream: false));
        }
        catch (Exception error) when (ZipReader.MeansDamage(error))
        {
            return "";
        }
    }

    private static string? ReasonForZip(Stream file, string name)
    {
        using var archive = TryOpen(file);
        return archive switch
        {
            null => IsNamedAsDocument(name) ? DocumentErrors.DamagedText : null,
            _ when IsPages(archive) => $"The file is from Apple's Pages, Numbers or Keynote. {SaveAs}",
            _ when archive.GetEntry("encrypted-package") is not null => DocumentErrors.EncryptedText,
            _ when IsPackage(archive) => "The file is a workbook, a presentation or an e-book. Save it as PDF.",
            _ when archive.Entries.Count(ZipReader.IsData) > 1 =>
                "The file is a zip archive of several files. Unpack it, or name it as a source of its own.",
            _ => null,
        };
    }

    /// <summary>Some programs write a workbook without the list of types.</summary>
    private static bool IsWorkbookPart(ZipArchiveEntry entry) =>
        entry.FullName.Replace('\\', '/').StartsWith("xl/workbook", StringComparison.OrdinalIgnoreCase);

    private static bool IsPages(ZipArchive archive) => archive.GetEntry("Index/Document.iwa") is not null;

    /// <summary>PNG, JPEG, TIFF in both byte orders, GIF, WebP and HEIC.</summary>
    private static bool IsPicture(ReadOnlySpan<byte> head) =>
        head
            is [0x89, 0x50, 0x4E, 0x47, ..]
                or [0xFF, 0xD8, 0xFF, ..]
                or [0x49, 0x49, 42, 0, ..]
                or [0x4D, 0x4D, 0, 42, ..]
        || (head.StartsWith("GIF8"u8) && head.Contains((byte)0))
        || (head.StartsWith("RIFF"u8) && head.IndexOf("WEBP"u8) == 8)
        || (head is [0, ..] && head.IndexOf("ftyphei"u8) == 4);

    private static ZipArchive? TryOpen(Stream file)
    {
        try
        {
            return ZipReader.Open(file);
        }
        catch (BinSketchException)
        {
            return null;
        }
    }

    /// <summary>The first bytes of a seekable file, as they are stored.</summary>
    public static byte[] HeadOf(Stream file, int length = HeadBytes)
    {
        var head = new byte[length];
        file.Position = 0;
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static string ExtensionOf(string name) =>
        Path.GetExtension(Compressions.WithoutExtension(name)).ToLowerInvariant();

    /// <summary>A doctype or the root element, after any comments and XML declaration.</summary>
    [GeneratedRegex(
        @"\A(?>\s+|<\?xml[^>]*>|<!--.*?-->)*<(!doctype\s+html|html)[\s>]",
        RegexOptions.IgnoreCase | RegexOptions.Singleline
    )]
    private static partial Regex HtmlStart();

    [GeneratedRegex("<[A-Za-z!]")]
    private static partial Regex Tag();
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Documents;

namespace BinSketch.Files.Sources;

/// <summary>Reads a file of any kind as the one text that a reader sees in it.</summary>
/// <param name="encoding">Of plain text, and of HTML that declares none. Null has it detected.</param>
/// <param name="choices">What the command says.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class FileText(string? encoding, ListingChoices choices, CancellationToken cancellation)
{
    /// <summary>The file must be seekable. What might surprise is added to <paramref name="notes"/>.</summary>
    public string Read(Stream file, string name, List<Notice> notes)
    {
        var kind = KindOf(file, name);
        if (kind != DocumentKind.Plain || Compressions.OfContent(file) == Compression.None)
        {
            if (kind == DocumentKind.Plain && DocumentKinds.IsNamedAsDocument(name))
            {
                notes.Add("The file is not the document that its name says, and was read as plain text.");
            }

            return Read(file, kind, notes);
        }

        using var content = InMemory(file);
        kind = KindOf(content, Compressions.ContentName(file, name));

        // Plain text is decompressed again, by the reader that refuses a second layer of compression.
        return Read(kind == DocumentKind.Plain ? file : content, kind, notes);
    }

    private DocumentKind KindOf(Stream file, string name)
    {
        var kind = DocumentKinds.Of(file, name);
        if (kind == DocumentKind.Plain)
        {
            DocumentKinds.RefuseUnreadable(file, name);
        }

        return kind == DocumentKind.Html && choices.KeepsMarkup ? DocumentKind.Plain : kind;
    }

    private string Read(Stream file, DocumentKind kind, List<Notice> notes) =>
        kind switch
        {
            DocumentKind.Docx => DocxText.Read(file, cancellation),
            DocumentKind.Odt => OdtText.Read(file, cancellation),
            DocumentKind.Pdf => ReadPdf(file, notes),
            DocumentKind.Html => ReadHtml(file, notes),
            _ => PlainText.Read(file, encoding, notes, cancellation),
        };

    private string ReadHtml(Stream file, List<Notice> notes)
    {
        var html = HtmlCharset.Declared(file) is { } declared
            ? declared.GetString(InMemory(file).ToArray())
            : PlainText.Read(file, encoding, notes, cancellation);
        var text = HtmlText.Read(html, cancellation);
        if (text is "")
        {
            notes.Add($"The page shows no text. To compare its HTML, add {Set("keepMarkup", "true")}.");
        }

        return text;
    }

    private string ReadPdf(Stream file, List<Notice> notes) =>
        choices.PdfWorkers.Read(file as MemoryStream ?? InMemory(file), notes, cancellation);

    /// <summary>The file's bytes, decompressed if need be.</summary>
    private static MemoryStream InMemory(Stream file) =>
        PlainText.WithinLimit(limits =>
        {
            var copy = new MemoryStream();
            using var content = new ContentStream(file, limits);
            content.CopyTo(copy);
            return copy;
        });
}

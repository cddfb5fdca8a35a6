using System.Text;
using BinSketch.Files.Corpora;
using BinSketch.Files.Sources;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Documents;

namespace BinSketch.Files.Cutting;

/// <summary>Writes a file of a folder of texts with another text, in its own encoding and compression.</summary>
internal sealed class TextFileEditor(TextsSource source, CancellationToken cancellation)
{
    /// <summary>Whether a text is one file of plain text, which can be written again in the same way.</summary>
    public bool CanEdit(ListedText text)
    {
        if (text.Files is not [var file])
        {
            return false;
        }

        using var content = Load(file);
        if (
            DocumentKinds.Of(content, file.Name) != DocumentKind.Plain
            || Compressions.OfContent(content) == Compression.Xz
        )
        {
            return false;
        }

        try
        {
            var plain = Open(content);
            plain.RequireReversible(cancellation);

            // A compressed file may hold a page of HTML, which its start shows.
            using var start = new MemoryStream(plain.Head(1 << 12));
            return DocumentKinds.Of(start, Compressions.ContentName(content, file.Name)) == DocumentKind.Plain;
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Invalid)
        {
            return false;
        }
    }

    /// <summary>Only for a file that <see cref="CanEdit"/> accepts. The target stays open.</summary>
    public void Write(ListedFile file, Func<string, string> edit, Stream target)
    {
        using var content = Load(file);
        var plain = Open(content);
        using var reader = new StreamReader(plain.OpenUtf8(), Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        var edited = Encoding.UTF8.GetBytes(edit(reader.ReadToEnd()));
        Compressions.Write(
            target,
            Compressions.OfContent(content),
            Compressions.ContentName(content, file.Name),
            packed => plain.Encode(packed, utf8 => utf8.Write(edited))
        );
    }

    private MemoryStream Load(ListedFile file)
    {
        var content = new MemoryStream();
        source.Copy(file, content);
        return content;
    }

    private TextFile Open(Stream content) =>
        PlainText.WithinLimit(limits => new TextFile(content, source.Reading.Encoding, limits, [], cancellation));
}

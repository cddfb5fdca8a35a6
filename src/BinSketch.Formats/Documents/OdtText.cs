using System.IO.Compression;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Documents;

/// <summary>
/// The text of an OpenDocument text with its tracked changes accepted: the body, and then its footnotes and endnotes.
/// </summary>
internal sealed class OdtText(XmlPart xml)
{
    private const string TextNamespace = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";

    /// <summary>A few bytes could otherwise ask for any number of spaces.</summary>
    private const int MaxSpaces = 8;

    private readonly List<string> _notes = [];

    /// <summary>Text boxes follow the paragraph in which they are anchored, so that they cut no sentence.</summary>
    private List<string> _boxes = [];
    private TextBuilder _text = new();

    public static string Read(Stream file, CancellationToken cancellation) =>
        DocumentErrors.Guard(() =>
        {
            using var archive = ZipReader.Open(file);
            XmlPart.RequireModest(archive, file.Length);
            if (IsEncrypted(archive, cancellation))
            {
                throw DocumentErrors.Encrypted();
            }

            var content = archive.GetEntry("content.xml") ?? throw DocumentErrors.Damaged();
            using var part = new XmlPart(content.Open(), cancellation);
            return new OdtText(part).ReadDocument();
        });

    private static bool IsEncrypted(ZipArchive archive, CancellationToken cancellation)
    {
        if (archive.GetEntry("META-INF/manifest.xml") is not { } entry)
        {
            return false;
        }

        using var manifest = new XmlPart(entry.Open(), cancellation);
        return manifest.Children().Any(_ => manifest.Children().Contains("encryption-data"));
    }

    private string ReadDocument()
    {
        foreach (var _ in xml.Children().Where(name => name == "body"))
        {
            ReadBlocks();
        }

        _notes.ForEach(_text.AppendParagraphs);
        return _text.ToString();
    }

    /// <summary>
    /// Finds the paragraphs in lists, tables, sections and frames. Text outside of them is not shown.
    /// </summary>
    private void ReadBlocks()
    {
        foreach (var name in xml.Children())
        {
            if (name is "p" or "h")
            {
                ReadInline();
                _text.EndParagraph();
                _boxes.ForEach(_text.AppendParagraphs);
                _boxes.Clear();
            }
            else if (!IsUnseen(name))
            {
                ReadBlocks();
            }
        }
    }

    private void ReadInline()
    {
        foreach (var name in xml.Children().Where(name => !IsUnseen(name)))
        {
            switch (name)
            {
                case "":
                    _text.AppendCollapsed(xml.Text);
                    break;
                case "s":
                    var count = int.TryParse(xml.Attribute("c"), out var stated) ? stated : 1;
                    _text.Append(new string(' ', Math.Clamp(count, 1, MaxSpaces)));
                    break;
                case "tab":
                    _text.Append("\t");
                    break;
                case "line-break":
                    _text.BreakLine();
                    break;
                case "note":
                    _notes.Add(ReadApart());
                    break;
                case var _ when xml.Namespace != TextNamespace:
                    var box = ReadApart();
                    _boxes.Add(box);
                    break;
                default:
                    ReadInline();
                    break;
            }
        }
    }

    private string ReadApart()
    {
        var (outerText, outerBoxes) = (_text, _boxes);
        (_text, _boxes) = (new TextBuilder(), []);
        ReadBlocks();
        var text = _text.ToString();
        (_text, _boxes) = (outerText, outerBoxes);
        return text;
    }

    /// <summary>Deleted text is kept only in the list of tracked changes. An annotation is a comment.</summary>
    private bool IsUnseen(string name) =>
        name is "tracked-changes" or "annotation" or "ruby-text" or "script" or "hidden-text" or "covered-table-cell"
        || (name == "section" && xml.Attribute("display") == "none");
}

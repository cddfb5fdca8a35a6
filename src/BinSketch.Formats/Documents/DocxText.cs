using BinSketch.Formats.Decoding;
using DocumentFormat.OpenXml.Packaging;

namespace BinSketch.Formats.Documents;

/// <summary>
/// The text of a Word document with its tracked changes accepted: the body, and then its footnotes and endnotes. The
/// Open XML SDK finds the parts. They are streamed, as its tree of elements takes many times their size.
/// </summary>
internal sealed class DocxText
{
    /// <summary>The notes to which the visible text refers, as their element's name and their id.</summary>
    private readonly HashSet<(string, string?)> _citedNotes = [];

    /// <summary>For each open field, whether it is still in its code, which comes before its result.</summary>
    private readonly Stack<bool> _fields = [];
    private int _fieldsInCode;

    /// <summary>Text boxes follow the paragraph in which they are anchored, so that they cut no sentence.</summary>
    private List<string> _boxes = [];
    private TextBuilder _text = new();

    public static string Read(Stream file, CancellationToken cancellation) =>
        DocumentErrors.Guard(() =>
        {
            using (var archive = ZipReader.Open(file))
            {
                XmlPart.RequireModest(archive, file.Length);
            }

            using var document = WordprocessingDocument.Open(new StreamView(file), isEditable: false);
            var body = document.MainDocumentPart ?? throw DocumentErrors.Damaged();
            var reader = new DocxText();
            OpenXmlPart?[] parts = [body, body.FootnotesPart, body.EndnotesPart];
            foreach (var part in parts.OfType<OpenXmlPart>())
            {
                reader.ReadPart(part, cancellation);
            }

            return reader._text.ToString();
        });

    private void ReadPart(OpenXmlPart part, CancellationToken cancellation)
    {
        if (XmlPart.IsAttachment(part.Uri.OriginalString))
        {
            throw DocumentErrors.Damaged();
        }

        using var xml = new XmlPart(part.GetStream(FileMode.Open, FileAccess.Read), cancellation);
        ReadChildren(xml);
        EndParagraph();
    }

    private void ReadChildren(XmlPart xml)
    {
        foreach (var _ in xml.Children())
        {
            Read(xml);
        }
    }

    private void Read(XmlPart xml)
    {
        switch (xml.Name)
        {
            // Deleted text, the readings above East Asian text, and formatting.
            case "del" or "moveFrom" or "rt" or "pPr" or "rPr" or "sdtPr":
                break;
            case "p":
                ReadParagraph(xml);
                break;
            case "r":
                ReadRun(xml);
                break;
            case "t":
                foreach (var _ in xml.Children())
                {
                    Append(xml.Text.ReplaceLineEndings(" "));
                }

                break;
            case "tab" or "ptab":
                Append("\t");
                break;
            case "br" or "cr":
                Append("\n");
                break;
            case "noBreakHyphen":
                Append("-");
                break;
            case "fldChar":
                MarkField(xml.Attribute("fldCharType"));
                break;
            case "footnoteReference" or "endnoteReference":
                _citedNotes.Add((xml.Name[..^"Reference".Length], xml.Attribute("id")));
                break;
            case "footnote" or "endnote" when !_citedNotes.Contains((xml.Name, xml.Attribute("id"))):
                break;
            case "txbxContent":
                ReadBox(xml);
                break;
            case "AlternateContent":
                ReadAlternatives(xml);
                break;
            default:
                ReadChildren(xml);
                break;
        }
    }

    /// <summary>A paragraph whose end was deleted runs on into the next.</summary>
    private void ReadParagraph(XmlPart xml)
    {
        var runsOn = false;
        foreach (var name in xml.Children())
        {
            if (name == "pPr")
            {
                runsOn = HasDeletedEnd(xml);
            }
            else
            {
                Read(xml);
            }
        }

        if (!runsOn)
        {
            EndParagraph();
        }
    }

    private static bool HasDeletedEnd(XmlPart xml) =>
        xml.Children().Any(name => name == "rPr" && xml.Children().Any(mark => mark is "del" or "moveFrom"));

    private void ReadRun(XmlPart xml)
    {
        var isHidden = false;
        foreach (var name in xml.Children())
        {
            if (name == "rPr")
            {
                isHidden = xml.Children()
                    .Any(format => format == "vanish" && xml.Attribute("val") is not ("0" or "false" or "off"));
            }
            else if (!isHidden || name == "fldChar")
            {
                Read(xml);
            }
        }
    }

    private void MarkField(string? mark)
    {
        if (mark != "begin" && _fields.TryPop(out var wasInCode) && wasInCode)
        {
            _fieldsInCode--;
        }

        if (mark is "begin" or "separate")
        {
            _fields.Push(mark == "begin");
            _fieldsInCode += mark == "begin" ? 1 : 0;
        }
    }

    private void ReadBox(XmlPart xml)
    {
        var (outerText, outerBoxes) = (_text, _boxes);
        (_text, _boxes) = (new TextBuilder(), []);
        ReadChildren(xml);
        if (_text.Length > 0)
        {
            outerBoxes.Add(_text.ToString());
        }

        (_text, _boxes) = (outerText, outerBoxes);
    }

    /// <summary>The same content is written for new and for old programs. The first form with text is read.</summary>
    private void ReadAlternatives(XmlPart xml)
    {
        var before = (_text.Length, _boxes.Count);
        foreach (var _ in xml.Children())
        {
            if ((_text.Length, _boxes.Count) == before)
            {
                ReadChildren(xml);
            }
        }
    }

    private void Append(string text)
    {
        if (_fieldsInCode == 0)
        {
            _text.Append(text);
        }
    }

    private void EndParagraph()
    {
        _text.EndParagraph();
        _boxes.ForEach(_text.AppendParagraphs);
        _boxes.Clear();

        // A field that is never closed must not hide the rest of the document.
        _fields.Clear();
        _fieldsInCode = 0;
    }
}

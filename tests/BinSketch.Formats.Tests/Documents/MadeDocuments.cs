using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace BinSketch.Formats.Tests.Documents;

/// <summary>Writes small documents from their markup, with none of the libraries that read them.</summary>
internal static class MadeDocuments
{
    /// <summary>A page's commands that draw one picture over all of it.</summary>
    public const string ScannedPage = "q 612 0 0 792 0 0 cm /Picture Do Q";

    public const string Catalog = "<</Type/Catalog/Pages 2 0 R>>";

    private const string OpenXml = "http://schemas.openxmlformats.org";
    private const string WordType = "application/vnd.openxmlformats-officedocument.wordprocessingml";
    private const string OpenDocument = "urn:oasis:names:tc:opendocument:xmlns";

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return file.ToArray();
    }

    public static string TextRun(string text) => $"<w:r><w:t xml:space='preserve'>{text}</w:t></w:r>";

    public static byte[] DocxOf(string text) => Docx($"<w:p>{TextRun(text)}</w:p>");

    public static byte[] Docx(string body, string footnotes = "", string prolog = "")
    {
        const string Names =
            $"xmlns:w='{OpenXml}/wordprocessingml/2006/main' xmlns:mc='{OpenXml}/markup-compatibility/2006'";
        const string Types = $"""
            <Types xmlns='{OpenXml}/package/2006/content-types'>
            <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
            <Override PartName='/word/document.xml' ContentType='{WordType}.document.main+xml'/>
            <Override PartName='/word/footnotes.xml' ContentType='{WordType}.footnotes+xml'/>
            </Types>
            """;
        return Zip(
            ("[Content_Types].xml", Bytes(Types)),
            ("_rels/.rels", Link("officeDocument", "word/document.xml")),
            ("word/_rels/document.xml.rels", Link("footnotes", "footnotes.xml")),
            ("word/document.xml", Bytes($"{prolog}<w:document {Names}><w:body>{body}</w:body></w:document>")),
            ("word/footnotes.xml", Bytes($"<w:footnotes {Names}>{footnotes}</w:footnotes>"))
        );

        static byte[] Link(string type, string target) =>
            Bytes(
                $"<Relationships xmlns='{OpenXml}/package/2006/relationships'><Relationship Id='r1' "
                    + $"Type='{OpenXml}/officeDocument/2006/relationships/{type}' Target='{target}'/></Relationships>"
            );
    }

    public static byte[] Odt(string body, string manifest = "<manifest/>")
    {
        var content = $"""
            <office:document-content xmlns:office='{OpenDocument}:office:1.0' xmlns:t='{OpenDocument}:text:1.0'
            xmlns:draw='{OpenDocument}:drawing:1.0' xmlns:table='{OpenDocument}:table:1.0'>
            <office:body><office:text>{body}</office:text></office:body></office:document-content>
            """;
        return Zip(
            ("mimetype", Bytes("application/vnd.oasis.opendocument.text")),
            ("META-INF/manifest.xml", Bytes(manifest)),
            ("content.xml", Bytes(content))
        );
    }

    /// <summary>The commands for lines of Courier, whose letters are 6 points wide, 12 points apart.</summary>
    public static string Lines(int left, int top, params string[] lines) =>
        $"BT /F 10 Tf 12 TL {left} {top} Td {string.Concat(lines.Select(line => $"({line}) Tj T* "))}ET\n";

    public static byte[] PdfOf(string text) => Pdf(Lines(72, 500, text));

    /// <summary>Takes each page's commands. The code 1 is the ligature fi, and 2 an acute accent.</summary>
    public static byte[] Pdf(params string[] pages)
    {
        const string Resources =
            "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding<</Differences[1/fi/acute]>>>>>>"
            + "/XObject<</Picture 3 0 R>>>>";
        var kids = string.Join(' ', pages.Select((_, index) => $"{4 + (2 * index)} 0 R"));
        return PdfOfObjects([
            Catalog,
            $"<</Type/Pages/Kids[{kids}]/Count {pages.Length}>>",
            Stream("x", "/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8"),
            .. pages.SelectMany((commands, index) => new[] { Page(5 + (2 * index)), Deflated(commands) }),
        ]);

        static string Page(int contents) =>
            $"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources{Resources}/Contents {contents} 0 R>>";
    }

    /// <summary>The objects are numbered from 1, which is the catalog.</summary>
    public static byte[] PdfOfObjects(string[] objects, string trailer = "")
    {
        var file = new StringBuilder("%PDF-1.4\n");
        var table = new StringBuilder($"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n");
        foreach (var (index, body) in objects.Index())
        {
            table.Append(CultureInfo.InvariantCulture, $"{file.Length:D10} 00000 n \n");
            file.Append(CultureInfo.InvariantCulture, $"{index + 1} 0 obj\n{body}\nendobj\n");
        }

        var end = $"trailer<</Size {objects.Length + 1}/Root 1 0 R{trailer}>>\nstartxref\n{file.Length}\n%%EOF\n";
        return Encoding.Latin1.GetBytes($"{file}{table}{end}");
    }

    private static string Deflated(string commands)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(Encoding.Latin1.GetBytes(commands));
        }

        return Stream(Encoding.Latin1.GetString(packed.ToArray()), "/Filter/FlateDecode");
    }

    private static string Stream(string data, string entries) =>
        $"<</Length {data.Length}{entries}>>stream\n{data}\nendstream";
}

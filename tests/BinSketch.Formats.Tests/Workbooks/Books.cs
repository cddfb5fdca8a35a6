using System.IO.Compression;
using System.Security;
using System.Text;
using System.Xml.Linq;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tests.Workbooks;

/// <summary>Makes small workbooks from their XML, and takes workbooks apart.</summary>
internal static class Books
{
    public const string SheetPart = "xl/worksheets/sheet1.xml";

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A workbook whose one sheet is named Data, and whose style 1 has a number format.</summary>
    /// <param name="sheet">The content of the element worksheet.</param>
    /// <param name="format">The code of the format, or the number of a built-in one.</param>
    /// <param name="settings">Elements of the workbook's main part.</param>
    public static byte[] Of(string sheet, string format = "General", string settings = "")
    {
        var id = int.TryParse(format, out var builtIn) && format[0] != '0' ? builtIn : 200;
        return Zip(
            new()
            {
                ["xl/workbook.xml"] = Encoding.UTF8.GetBytes(
                    $"<workbook xmlns='{Main}' xmlns:r='{Links}'>{settings}"
                        + "<sheets><sheet name='Data' sheetId='1' r:id='a'/></sheets></workbook>"
                ),
                ["xl/_rels/workbook.xml.rels"] = Encoding.UTF8.GetBytes(
                    $"<Relationships><Relationship Id='a' Type='{Links}/worksheet' Target='/{SheetPart}'/>"
                        + "</Relationships>"
                ),
                ["xl/styles.xml"] = Encoding.UTF8.GetBytes(
                    $"<styleSheet><numFmts><numFmt numFmtId='200' formatCode='{SecurityElement.Escape(format)}'/>"
                        + $"</numFmts><cellXfs><xf/><xf numFmtId='{id}'/></cellXfs></styleSheet>"
                ),
                [SheetPart] = Encoding.UTF8.GetBytes($"<worksheet xmlns='{Main}'>{sheet}</worksheet>"),
            }
        );
    }

    /// <summary>Rows that do not give their numbers: the header "text", and then one for each piece of XML.</summary>
    public static string Rows(params string[] furtherCells) =>
        $"<sheetData><row>{Text("text")}{Text("other")}</row>"
        + string.Concat(furtherCells.Select((cells, index) => $"<row>{Text($"row {index + 2}")}{cells}</row>"))
        + "</sheetData>";

    public static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Workbooks", name));

    /// <summary>The workbook as it is written without some rows.</summary>
    public static byte[] Without(this DataFile file, params int[] rows)
    {
        using var output = new MemoryStream();
        file.OpenRewriter(default).Write(output, rows.Select(row => new RecordPlace(0, row, row)), default);
        return output.ToArray();
    }

    public static List<XElement> ElementsOf(byte[] book, string name, string part = SheetPart) =>
        [.. XElement.Load(new MemoryStream(Unzip(book)[part])).Descendants(XName.Get(name, Main))];

    public static Dictionary<string, byte[]> Unzip(byte[] book)
    {
        using var archive = new ZipArchive(new MemoryStream(book));
        return archive.Entries.ToDictionary(
            entry => entry.FullName,
            entry =>
            {
                using var content = new MemoryStream();
                entry.Open().CopyTo(content);
                return content.ToArray();
            }
        );
    }

    public static byte[] Zip(Dictionary<string, byte[]> parts)
    {
        using var book = new MemoryStream();
        using (var archive = new ZipArchive(book, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in parts)
            {
                using var part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(content);
            }
        }

        return book.ToArray();
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks;

/// <summary>
/// Reads and writes the XML of a workbook. Elements and attributes are found by their local names, as Strict and
/// Transitional Open XML differ in their namespaces.
/// </summary>
internal static partial class SheetXml
{
    /// <summary>Far above what any program writes, and far below what would overflow the stack.</summary>
    private const int MaxDepth = 200;

    private static readonly XmlReaderSettings ReaderSettings = new() { CheckCharacters = false, CloseInput = true };

    private static readonly XmlWriterSettings WriterSettings = new()
    {
        CheckCharacters = false,
        CloseOutput = true,
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        NewLineHandling = NewLineHandling.Entitize,
    };

    /// <summary>The reader owns the stream.</summary>
    public static XmlReader OpenReader(Stream part) => XmlReader.Create(part, ReaderSettings);

    /// <summary>The writer owns the stream.</summary>
    public static XmlWriter OpenWriter(Stream part)
    {
        var writer = XmlWriter.Create(new BufferedStream(part, 1 << 16), WriterSettings);
        writer.WriteStartDocument(standalone: true);
        return writer;
    }

    /// <summary>Reads the element at which the reader stands, and moves past it.</summary>
    public static XElement ReadElement(XmlReader xml)
    {
        var element = (XElement)XNode.ReadFrom(xml);
        RequireShallow(element, MaxDepth);
        return element;
    }

    /// <summary>The value of an attribute; null if the element has none of that name.</summary>
    public static string? Text(this XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(own => own.Name.LocalName == attribute)?.Value;

    public static bool IsTrue(this XElement element, string attribute) => element.Text(attribute) is "1" or "true";

    public static IEnumerable<XElement> Children(this XElement element, string name) =>
        element.Elements().Where(child => child.Name.LocalName == name);

    public static XElement? Child(this XElement element, string name) => element.Children(name).FirstOrDefault();

    public static int ParseInt(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>
    /// Reads the text of a shared or inline string, and stops at its end. A phonetic reading is no part of the text.
    /// </summary>
    public static string ReadString(XmlReader xml)
    {
        var depth = xml.Depth;
        var first = "";
        StringBuilder? runs = null;
        var isPhonetic = false;
        var hasContent = !xml.IsEmptyElement;
        while (hasContent && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (xml.Depth == depth + 1)
            {
                isPhonetic = xml.LocalName == "rPh";
            }

            if (xml.LocalName == "t" && !isPhonetic && first == "")
            {
                first = ReadText(xml);
            }
            else if (xml.LocalName == "t" && !isPhonetic)
            {
                runs ??= new StringBuilder(first);
                runs.Append(ReadText(xml));
            }
        }

        return Unescape(runs?.ToString() ?? first);
    }

    /// <summary>Reads the text of an element that has no children, and stops at its end.</summary>
    public static string ReadText(XmlReader xml) => xml.IsEmptyElement ? "" : xml.ReadString();

    /// <summary>Spells the characters that XML cannot hold as a workbook does: _x0001_.</summary>
    public static string Escape(string text) => Unwritable().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal) ? WithoutLoneSurrogates(Escaped().Replace(text, Decode)) : text;

    private static string Decode(Match escape) => $"{(char)Convert.ToUInt16(escape.Groups[1].Value, 16)}";

    private static string WithoutLoneSurrogates(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));

    private static void RequireShallow(XElement element, int levelsLeft)
    {
        for (var node = element.HasElements ? element.FirstNode : null; node is not null; node = node.NextNode)
        {
            if (node is XElement child)
            {
                RequireShallow(child, levelsLeft > 0 ? levelsLeft - 1 : throw Package.Damaged());
            }
        }
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escaped();

    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
    )]
    private static partial Regex Unwritable();
}

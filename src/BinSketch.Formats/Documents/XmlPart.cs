using System.IO.Compression;
using System.Xml;

namespace BinSketch.Formats.Documents;

/// <summary>
/// Streams one XML file of a docx or odt. A DTD is skipped, so no entity is expanded and nothing is fetched.
/// </summary>
internal sealed class XmlPart : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        CheckCharacters = false,
        CloseInput = true,
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        XmlResolver = null,
    };

    private readonly XmlReader _xml;
    private readonly CancellationToken _cancellation;

    /// <summary>Owns the stream, and stands at the root element.</summary>
    public XmlPart(Stream content, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _xml = XmlReader.Create(content, Settings);
        _xml.MoveToContent();
    }

    /// <summary>The local name of the element at which the reader stands; empty at a text.</summary>
    public string Name => _xml.LocalName;

    public string Namespace => _xml.NamespaceURI;

    /// <summary>Empty at an element.</summary>
    public string Text => _xml.Value;

    /// <summary>Throws if a document's archive has too many entries, or their XML is too large to parse.</summary>
    public static void RequireModest(ZipArchive archive, long fileBytes)
    {
        if (archive.Entries.Count > DocumentLimits.MaxParts)
        {
            throw DocumentErrors.TooLarge($"has more than {DocumentLimits.MaxParts:N0} parts");
        }

        // An entry unpacks to no more than the length that it declares.
        var limit = DocumentLimits.Parsed(fileBytes);
        var parsed = archive.Entries.Where(entry => !IsAttachment(entry));
        if (parsed.Sum(entry => Math.Clamp(entry.Length, 0, limit + 1L)) > limit)
        {
            throw DocumentErrors.TooLarge($"unpacks to more than {limit >> 20:N0} MB");
        }
    }

    /// <summary>Pictures and embedded files are never unpacked.</summary>
    public static bool IsAttachment(string name) =>
        name.Split('/').Any(step => step is "media" or "embeddings" or "Pictures")
        && !name.EndsWith(".rels", StringComparison.OrdinalIgnoreCase);

    /// <summary>By its local name, as Strict and Transitional Open XML differ in their namespaces.</summary>
    public string? Attribute(string name)
    {
        string? value = null;
        while (value is null && _xml.MoveToNextAttribute())
        {
            value = _xml.LocalName == name ? _xml.Value : null;
        }

        _xml.MoveToElement();
        return value;
    }

    /// <summary>
    /// Stands in turn at each element and text directly inside the present element, and gives its
    /// <see cref="Name"/>. What the caller does not read of a child is skipped.
    /// </summary>
    public IEnumerable<string> Children()
    {
        if (_xml.NodeType != XmlNodeType.Element || _xml.IsEmptyElement)
        {
            yield break;
        }

        var depth = _xml.Depth;
        while (_xml.Read() && _xml.Depth > depth)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (_xml.Depth > DocumentLimits.MaxDepth)
            {
                throw DocumentErrors.TooLarge($"nests its elements more than {DocumentLimits.MaxDepth} deep");
            }

            if (_xml.Depth == depth + 1 && _xml.NodeType != XmlNodeType.EndElement)
            {
                yield return Name;
            }
        }
    }

    public void Dispose() => _xml.Dispose();

    private static bool IsAttachment(ZipArchiveEntry entry) => IsAttachment(entry.FullName);
}

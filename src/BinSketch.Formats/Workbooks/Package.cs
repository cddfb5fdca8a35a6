using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Workbooks;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Id">What the first part calls it.</param>
/// <param name="Kind">The last word of its type, which Strict and Transitional Open XML share.</param>
/// <param name="Target">The other part's name.</param>
internal sealed record PartLink(string Id, string Kind, string Target);

/// <summary>
/// The zip archive of an xlsx workbook. The names of its parts have no leading slash, and ignore letter case.
/// </summary>
internal sealed class Package : IDisposable
{
    public const string ContentTypesPart = "[Content_Types].xml";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml";

    /// <summary>Excel too dates every part so, and equal input then gives equal bytes.</summary>
    private static readonly DateTimeOffset PartDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly ReadLimits _limits;

    public Package(Stream file, ReadLimits limits)
    {
        _limits = limits;
        Archive = ZipReader.Open(file);
        foreach (var entry in Archive.Entries.Where(entry => entry.Name != ""))
        {
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
    }

    public ZipArchive Archive { get; }

    public IEnumerable<string> Names => _parts.Keys;

    public static BinSketchException Damaged() =>
        BinSketchException.Invalid("The workbook is cut off or damaged. Open it, and save it again as xlsx or CSV.");

    /// <summary>Turns whatever a parser throws at a damaged workbook into one clear error.</summary>
    public static T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            throw Damaged();
        }
    }

    /// <summary>Starts the next part of a package that is being written.</summary>
    public static Stream Add(ZipArchive archive, string name)
    {
        var entry = archive.CreateEntry(name);
        entry.LastWriteTime = PartDate;
        return entry.Open();
    }

    /// <summary>The name of the part that lists a part's links. The package's own links are those of "".</summary>
    public static string LinksPartOf(string name)
    {
        var start = name.LastIndexOf('/') + 1;
        return $"{name[..start]}_rels/{name[start..]}.rels";
    }

    /// <summary>The name of the part to which a link from another part leads.</summary>
    public static string Resolve(string from, string target)
    {
        var path = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = path.StartsWith('/') ? [] : [.. from.Split('/')[..^1]];
        foreach (var step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step != "..")
            {
                steps.Add(step);
            }
            else if (steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
        }

        return string.Join('/', steps);
    }

    public bool Has(string name) => _parts.ContainsKey(name);

    public ZipArchiveEntry EntryOf(string name) => _parts.GetValueOrDefault(name) ?? throw Damaged();

    /// <summary>Opens a part that will be held in memory.</summary>
    public Stream OpenSmall(string name) =>
        EntryOf(name).Length <= _limits.MaxLineBytes
            ? EntryOf(name).Open()
            : throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The workbook has more than {_limits.MaxLineBytes:N0} bytes of text. Save the sheet as CSV"
                    + $"{OrRaise("MaxLineBytes")}."
            );

    public XElement Load(string name)
    {
        using var xml = SheetXml.OpenReader(OpenSmall(name));
        xml.MoveToContent();
        return SheetXml.ReadElement(xml);
    }

    /// <summary>Opens a worksheet, which is read a row at a time.</summary>
    public XmlReader OpenSheet(string name, out RowMeter meter)
    {
        meter = new RowMeter(EntryOf(name).Open(), _limits);
        return SheetXml.OpenReader(meter);
    }

    /// <summary>The links to other parts, without those to other files or to the web.</summary>
    public List<PartLink> LinksOf(string name)
    {
        var list = LinksPartOf(name);
        var links = Has(list) ? Load(list).Elements() : [];
        return
        [
            .. links
                .Where(link => link.Text("TargetMode") != "External")
                .Select(link => new PartLink(
                    link.Text("Id") ?? "",
                    (link.Text("Type") ?? "").Split('/')[^1],
                    Resolve(name, link.Text("Target") ?? "")
                )),
        ];
    }

    public void Dispose() => Archive.Dispose();
}

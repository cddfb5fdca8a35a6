using System.Text;
using System.Xml.Linq;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Workbooks.Writing;
using ExcelDataReader.Exceptions;
using NPOI.HSSF.UserModel;
using NPOI.POIFS.FileSystem;
using NPOI.SS.UserModel;
using OpenMcdf;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>
/// Turns a workbook of Excel 97 to 2003 into an xlsx, which is then read and written like any other. It carries the
/// sheets, values, formulas, names, styles, sizes, merged cells and web links.
/// </summary>
internal static class XlsConverter
{
    /// <summary>The library holds all cells in memory, at several times their size in the file.</summary>
    private const int ShareOfLineLimit = 4;

    private const int SectorBytes = 512;
    private const string MainStream = "Workbook";

    // The libraries ask for the code pages of Windows.
    static XlsConverter() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// Whether the file is one of Office's older containers, as an encrypted xlsx is too, or a sheet of Excel 2 to 4.
    /// </summary>
    public static bool Matches(Stream file)
    {
        using var content = new StreamView(file);
        Span<byte> head = stackalloc byte[4];
        content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return IsContainer(head) || head is [9, 0 or 2 or 4, 4 or 6, 0];
    }

    /// <summary>Returns the xlsx, in memory.</summary>
    public static Stream Convert(Stream file, ReadLimits limits, List<Notice> notes, CancellationToken cancellation)
    {
        var maxBytes = Math.Min(limits.MaxBytes, limits.MaxLineBytes / ShareOfLineLimit);
        if (file.Length > maxBytes)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The xls workbook has more than {maxBytes:N0} bytes. Save it as xlsx{OrRaise("MaxLineBytes")}."
            );
        }

        // Some programs do not fill the container's last sector.
        var content = new byte[(file.Length + SectorBytes - 1) / SectorBytes * SectorBytes];
        new StreamView(file).ReadExactly(content, 0, (int)file.Length);
        try
        {
            var converted = new MemoryStream();
            var main = IsContainer(content) ? MainStreamOf(content) : content;
            if (XlsRecords.ArePlainAndRecent(main))
            {
                using var book = Open(XlsRecords.Select(main));
                Write(book, converted, cancellation);
                return converted;
            }

            XlsRecords.RequireEnds(main);
            OldXlsConverter.Write(main, converted, cancellation);
            notes.Add("The workbook is protected or in an old form of xls, so its formulas were read as their values.");
            return converted;
        }
        catch (Exception error) when (error is not (BinSketchException or OperationCanceledException))
        {
            // All of this runs in memory, so whatever a library throws is about the content.
            throw error is InvalidPasswordException ? Encrypted() : Package.Damaged();
        }
    }

    /// <summary>Null if the library fails on a detail without which the values can still be read.</summary>
    public static T? Attempt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (LibraryErrors.MeansDamage(error))
        {
            return null;
        }
    }

    /// <summary>Null if the library cannot spell the formula, or if it refers to another file.</summary>
    public static string? FormulaText(Func<string> read) =>
        Attempt(read) is { Length: > 0 } text && !text.Contains('[') ? text : null;

    private static bool IsContainer(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static BinSketchException Encrypted() =>
        BinSketchException.Invalid("The file is encrypted. Open it, and save it without a password.");

    /// <summary>NPOI has a reader of containers too, which some damaged ones keep busy for ever.</summary>
    private static byte[] MainStreamOf(byte[] content)
    {
        using var root = RootStorage.Open(new MemoryStream(content));
        if (root.ContainsEntry("EncryptedPackage"))
        {
            throw Encrypted();
        }

        var name = Array.Find([MainStream, "Book"], root.ContainsEntry)
            ?? throw BinSketchException.Invalid(
                "The file is damaged, or is an older Office file that is no workbook, such as a doc. Save it as xlsx, "
                    + "CSV or plain text."
            );
        using var stream = root.OpenStream(name);
        var main = new byte[stream.Length <= content.Length ? stream.Length : throw Package.Damaged()];
        stream.ReadExactly(main);
        return main;
    }

    private static HSSFWorkbook Open(byte[] main)
    {
        var container = new NPOIFSFileSystem();
        container.CreateDocument(new MemoryStream(main), MainStream);
        return new HSSFWorkbook(container.Root, preserveNodes: false);
    }

    private static void Write(HSSFWorkbook book, Stream target, CancellationToken cancellation)
    {
        var styles = new XlsStyles(book);
        using var writer = new WorkbookWriter(target, styles.Table);
        for (var index = 0; index < book.NumberOfSheets; index++)
        {
            var isVisible = !book.IsSheetHidden(index) && !book.IsSheetVeryHidden(index);
            var sheet = new XlsSheet(book.GetSheetAt(index), styles, cancellation);
            writer.AddSheet(book.GetSheetName(index), isVisible, sheet.Write);
        }

        writer.Finish(book.IsDate1904(), [.. book.GetAllNames().Select(ElementOf).OfType<XElement>()]);
    }

    /// <summary>Null for the names that a spreadsheet makes for itself, such as a filter's.</summary>
    private static XElement? ElementOf(IName name)
    {
        var isOwn = name.NameName is [not '_', ..] && !name.IsFunctionName;
        if (!isOwn || FormulaText(() => name.RefersToFormula) is not { } formula)
        {
            return null;
        }

        var isForPrinting = name.NameName is "Print_Area" or "Print_Titles";
        return StyleTable.Element(
            "definedName",
            new XAttribute("name", SheetXml.Escape(isForPrinting ? $"_xlnm.{name.NameName}" : name.NameName)),
            name.SheetIndex >= 0 ? new XAttribute("localSheetId", name.SheetIndex) : null,
            SheetXml.Escape(formula)
        );
    }
}

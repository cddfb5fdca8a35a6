using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using ExcelDataReader;

namespace BinSketch.Formats.Workbooks;

/// <summary>One sheet of an xlsx workbook. A row's line is its number in the sheet.</summary>
internal sealed class Workbook
{
    /// <summary>
    /// Every cell within a sheet's corners is visited, and one far cell takes only a few bytes of the file.
    /// </summary>
    private const long MaxCells = 1L << 29;

    private readonly Stream _file;
    private readonly ReadLimits _limits;

    // The library asks for Windows-1252 even where it has no use for it.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(Stream file, string? sheet, ReadLimits limits, List<Notice> notes)
    {
        _file = file;
        _limits = limits;
        using (var archive = ZipReader.Open(file))
        {
            RequireWithinLimits(archive, limits);
            ZipReader.Verify(archive);
            if (!Guard(() => HasEverySheet(archive)))
            {
                throw Damaged();
            }
        }

        var sheets = Guard(ListSheets);
        var filled = sheets.FindAll(one => one.HasData);
        Index = sheet is null
            ? Math.Max(0, sheets.FindIndex(one => one.HasData))
            : Find(sheet, sheets.ConvertAll(one => one.Name));
        if (sheet is null && filled.Count > 1)
        {
            notes.Add(
                $"Only the sheet '{Excerpt.Of(filled[0].Name)}' was read. Set {Option("sheet")} for another: "
                    + $"{Messages.List(filled.Skip(1).Select(one => one.Name))}."
            );
        }
    }

    /// <summary>The sheet's place in the workbook, from 0.</summary>
    public int Index { get; }

    public static bool Matches(Stream file)
    {
        if (Compressions.OfContent(file) != Compression.Zip)
        {
            return false;
        }

        using var archive = ZipReader.Open(file);
        return archive.Entries.Any(entry =>
            entry.FullName.Replace('\\', '/').Equals("xl/workbook.xml", StringComparison.OrdinalIgnoreCase)
        );
    }

    /// <summary>The rows that are not empty.</summary>
    public IEnumerable<Row> Read(CancellationToken cancellation)
    {
        using var reader = Guard(OpenSheet);
        long length = 0;
        for (long line = 1; Guard(reader.Read); line++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = new Row(line, line, Guard(() => CellsOf(reader)));

            // Any number of cells can share one string.
            var rowLength = row.Cells.Sum(cell => (long)cell.Length);
            length += rowLength <= _limits.MaxLineBytes ? rowLength : throw _limits.RecordTooLarge(line);
            if (length > _limits.MaxBytes)
            {
                throw _limits.FileTooLarge();
            }

            if (rowLength > 0)
            {
                yield return row;
            }
        }
    }

    /// <summary>The strings that the cells share are held in memory.</summary>
    private static void RequireWithinLimits(ZipArchive archive, ReadLimits limits)
    {
        if (archive.Entries.Sum(entry => (double)entry.Length) > limits.MaxBytes)
        {
            throw limits.FileTooLarge();
        }

        if (
            archive.Entries.Any(entry =>
                entry.Length > limits.MaxLineBytes && entry.Name.Contains("strings", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The workbook has more than {limits.MaxLineBytes:N0} bytes of text. Save the sheet as CSV"
                    + $"{OrRaise("MaxLineBytes")}."
            );
        }
    }

    /// <summary>The library takes a sheet whose part is missing for an empty one.</summary>
    private static bool HasEverySheet(ZipArchive archive)
    {
        var parts = archive.Entries.Select(entry => entry.FullName.Replace('\\', '/')).ToList();
        var listed = parts.FindIndex(part =>
            part.Equals("xl/_rels/workbook.xml.rels", StringComparison.OrdinalIgnoreCase)
        );
        if (listed < 0)
        {
            return false;
        }

        using var content = archive.Entries[listed].Open();
        using var list = XmlReader.Create(content);
        while (list.Read())
        {
            var isSheet = list.GetAttribute("Type")?.EndsWith("/worksheet", StringComparison.Ordinal) == true;
            var target = list.GetAttribute("Target")?.TrimStart('/', '.') ?? "";
            if (isSheet && !parts.Exists(part => part.EndsWith(target, StringComparison.OrdinalIgnoreCase)))
            {
                return false;
            }
        }

        return true;
    }

    private static BinSketchException Damaged() =>
        BinSketchException.Invalid("The workbook is damaged. Open it, and save it again as xlsx or CSV.");

    private static T Guard<T>(Func<T> call)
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

    private static int Find(string sheet, List<string> names)
    {
        var index = names.FindIndex(name => ColumnName.Same(name, sheet));
        if (
            index < 0
            && int.TryParse(sheet, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number <= names.Count
        )
        {
            index = number - 1;
        }

        return index >= 0
            ? index
            : throw BinSketchException.Invalid(
                $"The workbook has no sheet '{Excerpt.Of(sheet)}'. Correct {Option("sheet")}: the sheets are "
                    + $"{Messages.List(names)}."
            );
    }

    private static string[] CellsOf(IExcelDataReader reader) =>
        [.. Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader, column))];

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number => TextOf(number, reader.GetNumberFormatString(column)),
            bool flag => flag ? "TRUE" : "FALSE",
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>
    /// Of a cell's format only leading zeros count, as codes have them. A spreadsheet shows 15 digits at most.
    /// </summary>
    private static string TextOf(double number, string? format)
    {
        var isCode = format is { Length: > 0 } && !format.AsSpan().ContainsAnyExcept('0');
        var isWhole = double.IsInteger(number) && Math.Abs(number) < 1e18;
        var wholeFormat = isCode ? format : "F0";
        return number.ToString(isWhole ? wholeFormat : "G15", CultureInfo.InvariantCulture);
    }

    private IExcelDataReader Open() => ExcelReaderFactory.CreateOpenXmlReader(new StreamView(_file));

    private IExcelDataReader OpenSheet()
    {
        var reader = Open();
        for (var i = 0; i < Index; i++)
        {
            reader.NextResult();
        }

        if ((long)reader.RowCount * reader.FieldCount <= MaxCells)
        {
            return reader;
        }

        reader.Dispose();
        throw new BinSketchException(
            ErrorKind.TooLarge,
            $"The sheet spans more than {MaxCells:N0} cells. Delete its unused rows and columns, or save it as CSV."
        );
    }

    private List<(string Name, bool HasData)> ListSheets()
    {
        using var reader = Open();
        List<(string, bool)> sheets = [];
        do
        {
            sheets.Add((reader.Name ?? "", reader.VisibleState == "visible" && reader.FieldCount > 0));
        } while (reader.NextResult());

        return sheets;
    }
}

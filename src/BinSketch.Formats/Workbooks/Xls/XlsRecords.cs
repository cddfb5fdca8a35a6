using System.Buffers.Binary;

namespace BinSketch.Formats.Workbooks.Xls;

/// <summary>
/// The records of an xls workbook's main stream, as [MS-XLS] numbers them. NPOI gets only those that are carried over,
/// because it fails at oddities in the others, or prints about them.
/// </summary>
internal static class XlsRecords
{
    private const int HeaderBytes = 4;
    private const ushort Start = 0x809;
    private const ushort End = 0x0A;
    private const ushort Continuation = 0x3C;
    private const ushort Password = 0x2F;
    private const ushort SheetName = 0x85;
    private const ushort Strings = 0xFC;
    private const ushort StringCell = 0xFD;
    private const ushort FormattedTextCell = 0xD6;
    private const ushort Formula = 0x06;
    private const ushort FormulaOfExcel4 = 0x406;
    private const ushort Excel97 = 0x600;

    private static readonly HashSet<ushort> Carried =
    [
        .. (ushort[])[Start, End, SheetName, Strings, StringCell, Formula, FormulaOfExcel4],
        // Date1904, Window1, Font, Format, XF and Palette.
        .. (ushort[])[0x22, 0x3D, 0x31, 0x41E, 0xE0, 0x92],
        // SupBook, ExternName, ExternSheet and Lbl, to which formulas refer.
        .. (ushort[])[0x1AE, 0x23, 0x17, 0x18],
        // Dimensions, Row, ColInfo, DefColWidth, Window2, Pane, MergeCells and HLink.
        .. (ushort[])[0x200, 0x208, 0x7D, 0x55, 0x23E, 0x41, 0xE5, 0x1B8],
        // Blank, MulBlank, Number, RK, MulRk, Label, BoolErr, String, ShrFmla and Array.
        .. (ushort[])[0x201, 0xBE, 0x203, 0x27E, 0xBD, 0x204, 0x205, 0x207, 0x4BC, 0x221],
    ];

    /// <summary>
    /// Whether the stream is of Excel 97 or later, is not encrypted, and has no cell that NPOI would miss.
    /// </summary>
    public static bool ArePlainAndRecent(byte[] stream) =>
        NumberAt(stream, 0) == Start
        && NumberAt(stream, HeaderBytes) == Excel97
        && !Walk(stream).Any(record => record.Type is Password or FormattedTextCell);

    /// <summary>Throws unless each part that starts also ends, in a stream of any version of Excel.</summary>
    public static void RequireEnds(byte[] stream)
    {
        var starts = Walk(stream).Count(record => record.Type is Start or 0x409 or 0x209 or 0x09);
        if (starts > Walk(stream).Count(record => record.Type == End))
        {
            throw Package.Damaged();
        }
    }

    /// <summary>The stream with only the carried records. Throws if a sheet is cut off or missing.</summary>
    public static byte[] Select(byte[] stream)
    {
        using var selected = new MemoryStream();
        var depth = 0;
        var partsLeft = 1;
        var isCarried = false;
        var stringsStart = 0L;
        var stringsUsed = 0u;
        foreach (var (type, content) in Walk(stream).TakeWhile(_ => partsLeft > 0))
        {
            // A chart lies inside its sheet, between a start and an end of its own.
            depth += type == Start ? 1 : 0;
            isCarried = type == Continuation ? isCarried : depth == 1 && Carried.Contains(type);
            depth -= type == End && depth > 0 ? 1 : 0;
            if (!isCarried)
            {
                continue;
            }

            partsLeft += type == SheetName ? 1 : 0;
            partsLeft -= type == End ? 1 : 0;
            stringsStart = type == Strings ? selected.Position : stringsStart;
            stringsUsed = type == StringCell ? Math.Max(stringsUsed, StringIndexOf(content) + 1) : stringsUsed;

            // Apple's Numbers saves formulas under an older type.
            BinaryPrimitives.WriteUInt16LittleEndian(content, type == FormulaOfExcel4 ? Formula : type);
            selected.Write(content);
        }

        var result = partsLeft == 0 ? selected.ToArray() : throw Package.Damaged();
        if (stringsStart > 0)
        {
            // Some programs declare more strings than they write.
            var declared = result.AsSpan((int)stringsStart + HeaderBytes + sizeof(uint));
            var count = Math.Min(BinaryPrimitives.ReadUInt32LittleEndian(declared), stringsUsed);
            BinaryPrimitives.WriteUInt32LittleEndian(declared, count < result.Length ? count : throw Package.Damaged());
        }

        return result;
    }

    /// <summary>The index follows the cell's row, column and style.</summary>
    private static uint StringIndexOf(ArraySegment<byte> cell) =>
        BinaryPrimitives.ReadUInt32LittleEndian(cell.AsSpan(HeaderBytes + (3 * sizeof(ushort))));

    private static ushort NumberAt(byte[] stream, int offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(stream.AsSpan(offset));

    /// <summary>Each whole record, with its header.</summary>
    private static IEnumerable<(ushort Type, ArraySegment<byte> Content)> Walk(byte[] stream)
    {
        var offset = 0;
        while (offset + HeaderBytes <= stream.Length)
        {
            var length = HeaderBytes + NumberAt(stream, offset + sizeof(ushort));
            if (offset + length <= stream.Length)
            {
                yield return (NumberAt(stream, offset), new ArraySegment<byte>(stream, offset, length));
            }

            offset += length;
        }
    }
}

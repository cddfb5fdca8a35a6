using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Workbooks;

/// <summary>The values of one sheet of a workbook. A row's line is its number in the sheet.</summary>
internal sealed class Sheet
{
    /// <summary>Every row is as wide as the widest, and one far cell takes only a few bytes of the file.</summary>
    private const long MaxCells = 1L << 29;

    private readonly HashSet<int> _filledRows = [];
    private readonly HashSet<int> _filledColumns = [];
    private readonly int _width;

    /// <summary>Whether the 0 that every formula has saved only stands in for a value, as XlsxWriter's does.</summary>
    private readonly bool _hasStandInValues;

    /// <summary>Reads the sheet once, so that a damaged one is refused before any record is read.</summary>
    public Sheet(Workbook book, int index, CancellationToken cancellation)
    {
        Book = book;
        Index = index;
        if (Tab.Part is null)
        {
            return;
        }

        using var package = book.OpenPackage();
        using var scanner = new SheetScanner(package, Tab.Part);
        var formulas = 0L;
        var hasOnlyZeros = true;
        while (scanner.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var cell in scanner.Cells)
            {
                _width = Math.Max(_width, cell.Column);
                _filledColumns.Add(cell.Column);
                formulas += cell.Formula is null ? 0 : 1;
                FormulasWithoutValue += LacksValue(cell) ? 1 : 0;
                hasOnlyZeros &= cell.Formula is null || cell.Value == "0";
            }

            if (scanner.Cells.Count > 0)
            {
                _filledRows.Add(scanner.Row);
            }
        }

        _hasStandInValues = hasOnlyZeros && book.AsksToBeCalculated;
        FormulasWithoutValue = _hasStandInValues ? formulas : FormulasWithoutValue;
        MergedAcrossRows = scanner.Merged.Where(range => range.Bottom > range.Top).ToLookup(range => range.Top);
        if ((long)_filledRows.Count * _width > MaxCells)
        {
            throw new BinSketchException(
                ErrorKind.TooLarge,
                $"The sheet spans more than {MaxCells:N0} cells. Delete its unused columns, or save it as CSV."
            );
        }
    }

    public Workbook Book { get; }

    /// <summary>The sheet's place in the workbook, from 0.</summary>
    public int Index { get; }

    public SheetTab Tab => Book.Tabs[Index];

    /// <summary>The number of formulas that were never calculated, and so are read as empty.</summary>
    public long FormulasWithoutValue { get; }

    /// <summary>The merged cells that span several rows, by their first row.</summary>
    public ILookup<int, CellRange> MergedAcrossRows { get; } = Array.Empty<CellRange>().ToLookup(range => range.Top);

    /// <summary>
    /// The first empty column between filled ones, which may set a second table apart; 0 if there is none.
    /// </summary>
    public int GapColumn =>
        Enumerable
            .Range(1, _width)
            .SkipWhile(column => !_filledColumns.Contains(column))
            .Except(_filledColumns)
            .FirstOrDefault();

    /// <summary>Whether a row has a value or a formula of its own.</summary>
    public bool IsFilled(int row) => _filledRows.Contains(row);

    /// <summary>The rows that are not empty, as text.</summary>
    public IEnumerable<Row> Read(CancellationToken cancellation) =>
        ReadCells(cancellation)
            .Select(row => new Row(row.Number, row.Number, Array.ConvertAll(row.Cells, cell => cell.Text)));

    /// <summary>The rows that are not empty. A cell that is merged across rows gives its value to each.</summary>
    public IEnumerable<SheetRow> ReadCells(CancellationToken cancellation)
    {
        if (Tab.Part is null)
        {
            yield break;
        }

        using var package = Book.OpenPackage();
        using var scanner = new SheetScanner(package, Tab.Part);
        var merged = new (int LastRow, Cell Value)[_width];
        long length = 0;
        while (scanner.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = scanner.Cells is [] ? [] : Package.Guard(() => ValuesOf(scanner.Cells));
            if (!Array.Exists(cells, cell => cell.Text != ""))
            {
                continue;
            }

            var row = new SheetRow(scanner.Row, cells);
            FillMerged(row, merged);

            // Any number of cells can share one string.
            var rowLength = cells.Sum(cell => (long)cell.Text.Length);
            length += rowLength <= Book.Limits.MaxLineBytes ? rowLength : throw Book.Limits.RecordTooLarge(row.Number);
            yield return length <= Book.Limits.MaxBytes ? row : throw Book.Limits.FileTooLarge();
        }
    }

    /// <summary>Only a formula that gives text can have an empty value.</summary>
    private static bool LacksValue(SavedCell cell) =>
        cell.Formula is not null && (cell.Value is null || (cell.Value == "" && cell.Type != "str"));

    private Cell[] ValuesOf(List<SavedCell> saved)
    {
        var cells = new Cell[_width];
        Array.Fill(cells, Cell.Empty);
        foreach (var cell in saved)
        {
            var value = _hasStandInValues && cell.Formula is not null ? null : cell.Value;
            cells[cell.Column - 1] = Book.ValueOf(cell.Type, cell.Style, value ?? "");
        }

        return cells;
    }

    /// <summary>Fills a row from the merged cells above it, and remembers those that start in it.</summary>
    private void FillMerged(SheetRow row, (int LastRow, Cell Value)[] merged)
    {
        for (var i = 0; i < merged.Length; i++)
        {
            if (merged[i].LastRow >= row.Number && row.Cells[i].Text == "")
            {
                row.Cells[i] = merged[i].Value;
            }
        }

        foreach (var range in MergedAcrossRows[(int)row.Number].Where(range => range.Left <= _width))
        {
            merged[range.Left - 1] = (range.Bottom, row.Cells[range.Left - 1]);
        }
    }
}

using System.Xml.Linq;

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>Cells of one of a workbook's sheets, which is given by its place from 0.</summary>
internal readonly record struct SheetRange(int Sheet, CellRange Range);

/// <summary>Finds the cells from which a formula is calculated, also through defined names and tables.</summary>
internal sealed class FormulaInputs
{
    private static readonly CellRange WholeSheet = new(1, 1, CellRange.MaxRow, CellRange.MaxColumn);

    /// <summary>These depend on where a cell is, or reach cells that they do not name.</summary>
    private static readonly HashSet<string> Positional = new(
        ["ROW", "OFFSET", "CELL"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, int> _sheets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, SheetRange> _tables = new(StringComparer.OrdinalIgnoreCase);
    private readonly ILookup<string, string> _definedNames;
    private readonly int _sheetCount;

    public FormulaInputs(Workbook book, Package package)
    {
        _sheetCount = book.Tabs.Count;
        var names = package.Load(book.MainPart).Child("definedNames")?.Elements() ?? [];
        _definedNames = names.ToLookup(NameOf, name => name.Value, StringComparer.OrdinalIgnoreCase);
        foreach (var (index, tab) in book.Tabs.Index())
        {
            _sheets[tab.Name] = index;
            var links = tab.Part is null ? [] : package.LinksOf(tab.Part);
            foreach (var table in links.Where(link => link.Kind == "table").Select(link => package.Load(link.Target)))
            {
                _tables[NameOf(table)] = new SheetRange(index, CellRange.Parse(table.Text("ref")) ?? WholeSheet);
            }
        }
    }

    /// <summary>Where the formula leaves it open, this gives more cells rather than fewer.</summary>
    public List<SheetRange> Of(string formula, int sheet, int row)
    {
        List<SheetRange> inputs = [];
        var isPositional = false;
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        Queue<string> unread = new([formula]);
        while (unread.TryDequeue(out var text))
        {
            inputs.AddRange(Formulas.ReferencesOf(text).SelectMany(reference => RangesOf(reference, sheet)));
            foreach (var (name, columns) in Formulas.NamesOf(text))
            {
                isPositional |= Positional.Contains(name);
                inputs.AddRange(RangesOf(name, columns, row));
                foreach (var definition in seen.Add(name) ? _definedNames[name] : [])
                {
                    unread.Enqueue(definition);
                }
            }
        }

        var sheets = inputs.Select(input => input.Sheet).Append(sheet).Distinct();
        return isPositional ? [.. sheets.Select(index => new SheetRange(index, WholeSheet))] : inputs;
    }

    private static string NameOf(XElement element) => element.Text("displayName") ?? element.Text("name") ?? "";

    private IEnumerable<SheetRange> RangesOf(Reference reference, int home) =>
        reference.Sheet switch
        {
            null => [new SheetRange(home, reference.Range)],
            var name when _sheets.TryGetValue(name, out var index) => [new SheetRange(index, reference.Range)],
            var name when name.Contains(':') && !name.Contains('[') => OnEverySheet(reference.Range),
            _ => [],
        };

    private IEnumerable<SheetRange> RangesOf(string name, string columns, int row)
    {
        if (name.Equals("INDIRECT", StringComparison.OrdinalIgnoreCase))
        {
            return OnEverySheet(WholeSheet);
        }

        if (!_tables.TryGetValue(name, out var table))
        {
            return [];
        }

        var isOwnRow = columns.Contains("#This Row", StringComparison.OrdinalIgnoreCase);
        return [isOwnRow ? table with { Range = table.Range with { Top = row, Bottom = row } } : table];
    }

    private IEnumerable<SheetRange> OnEverySheet(CellRange range) =>
        Enumerable.Range(0, _sheetCount).Select(index => new SheetRange(index, range));
}

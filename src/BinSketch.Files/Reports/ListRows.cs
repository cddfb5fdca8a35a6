using BinSketch.Files.Lists;

namespace BinSketch.Files.Reports;

/// <summary>
/// Some rows of the record matcher's lists, read again. With two lists, columns that were compared as one value share
/// one name and one cell, so that they stand above each other.
/// </summary>
internal sealed class ListRows(ListMatches matches, IEnumerable<int> positions, CancellationToken cancellation)
{
    private readonly Dictionary<int, Formats.Workbooks.Cell[]> _rows = matches.Inputs.ReadRows(positions, cancellation);

    public RecordContent At(int position)
    {
        var list = matches.Inputs.ListAt(position);
        var cells = list.Columns.Zip(_rows[position], (name, cell) => KeyValuePair.Create(name, cell.Text)).ToList();
        var fields = matches.Inputs.HasRight ? matches.Columns.Compared : [];
        var compared = fields.Select(field => KeyValuePair.Create(NameOf(field), ValueOf(field)));
        var others = cells.ExceptBy(fields.SelectMany(OwnColumns), cell => cell.Key);
        return new("") { Cells = [.. compared, .. others] };

        string[] OwnColumns(ComparedColumns field) => list == matches.Inputs.Left ? field.Columns : field.OtherColumns!;

        string ValueOf(ComparedColumns field) =>
            string.Join(' ', OwnColumns(field).Select(name => cells.Find(cell => cell.Key == name).Value));
    }

    private static string NameOf(ComparedColumns field)
    {
        string[] names = [string.Join(" + ", field.Columns), string.Join(" + ", field.OtherColumns!)];
        return string.Join(" / ", names.Distinct(StringComparer.OrdinalIgnoreCase));
    }
}

using BinSketch.Formats.Readers;
using BinSketch.Formats.Workbooks;

namespace BinSketch.Formats.Rewriting;

/// <summary>A row of a <see cref="JoinedTable"/>.</summary>
/// <param name="Source">The table that it comes from.</param>
/// <param name="Cells">In the order of the joined columns. There may be fewer or more.</param>
/// <param name="IsHead">Whether it is the header, or stands above it.</param>
internal sealed record JoinedRow(SourceTable Source, Cell[] Cells, bool IsHead);

/// <summary>
/// The kept rows of one or more tables, under all their columns. If all have the same columns, the first one's head
/// stands above them. Otherwise one row of names does, in which columns of the same name are one.
/// </summary>
internal sealed class JoinedTable
{
    private readonly IReadOnlyList<(SourceTable Table, IEnumerable<RecordPlace> Dropped)> _parts;
    private readonly List<string> _columns = [];
    private readonly List<int[]> _positions;

    public JoinedTable(IReadOnlyList<(SourceTable Table, IEnumerable<RecordPlace> Dropped)> parts)
    {
        _parts = parts;
        _positions = [.. parts.Select(part => AddColumns(part.Table.Columns))];
    }

    public IReadOnlyList<string> Columns => _columns;

    public static bool HaveTheSameColumns(IReadOnlyList<SourceTable> tables) =>
        tables.All(table => table.Columns.SequenceEqual(tables[0].Columns));

    public IEnumerable<JoinedRow> Read(CancellationToken cancellation)
    {
        var areAlike = HaveTheSameColumns([.. _parts.Select(part => part.Table)]);
        foreach (var (first, _) in _parts.Take(1))
        {
            foreach (var cells in areAlike ? first.Head(cancellation) : [SourceTable.AsCells([.. _columns])])
            {
                yield return new JoinedRow(first, cells, IsHead: true);
            }
        }

        foreach (var ((table, dropped), positions) in _parts.Zip(_positions))
        {
            foreach (var cells in table.Body(dropped, cancellation))
            {
                yield return new JoinedRow(table, areAlike ? cells : Arrange(cells, positions), IsHead: false);
            }
        }
    }

    /// <summary>Returns where each column stands among the joined ones. No two of one table share a place.</summary>
    private int[] AddColumns(string[] names)
    {
        var free = Enumerable.Range(0, _columns.Count).ToList();
        var positions = new int[names.Length];
        foreach (var (index, name) in names.Index())
        {
            var exact = free.FindIndex(column => _columns[column] == name);
            var match = exact >= 0 ? exact : free.FindIndex(column => ColumnName.Same(_columns[column], name));
            positions[index] = match >= 0 ? free[match] : _columns.Count;
            if (match >= 0)
            {
                free.RemoveAt(match);
            }
            else
            {
                _columns.Add(name);
            }
        }

        return positions;
    }

    /// <summary>Cells that stand beyond their table's columns follow the joined ones.</summary>
    private Cell[] Arrange(Cell[] cells, int[] positions)
    {
        var arranged = new Cell[_columns.Count];
        Array.Fill(arranged, Cell.Empty);
        foreach (var (position, cell) in positions.Zip(cells))
        {
            arranged[position] = cell;
        }

        var extra = cells.Skip(positions.Length).ToList();
        return extra.Exists(cell => cell.Text != "") ? [.. arranged, .. extra] : arranged;
    }
}

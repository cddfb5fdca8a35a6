namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>
/// One end of a reference. The row is 0 in a reference to whole columns, and the column in one to rows.
/// </summary>
internal readonly record struct Corner(int Row, int Column, bool HasFixedRow, bool HasFixedColumn)
{
    public static Corner Parse(ReadOnlySpan<char> text)
    {
        var (row, column) = CellRange.ParseCell(text);
        var hasFixedRow = row > 0 && text.TrimEnd("0123456789").EndsWith('$');
        return new Corner(row, column, hasFixedRow, column > 0 && text[0] == '$');
    }

    /// <summary>As when its formula is copied to another cell. It wraps around the sheet's edges.</summary>
    public Corner MovedBy(int rows, int columns) =>
        this with
        {
            Row = HasFixedRow || Row == 0 ? Row : Wrap(Row + rows, CellRange.MaxRow),
            Column = HasFixedColumn || Column == 0 ? Column : Wrap(Column + columns, CellRange.MaxColumn),
        };

    public override string ToString() =>
        $"{(HasFixedColumn ? "$" : "")}{CellRange.ColumnName(Column)}{(HasFixedRow ? "$" : "")}{(Row > 0 ? Row : "")}";

    private static int Wrap(int position, int size) => ((position - 1 + size) % size) + 1;
}

/// <summary>A formula's reference to cells, such as 'Price list'!$A$2:B9.</summary>
/// <param name="Prefix">What stands before the cells, up to the exclamation mark; empty on the formula's sheet.</param>
/// <param name="First">The only cell, or one corner.</param>
/// <param name="Last">The other corner, if there is one.</param>
internal sealed record Reference(string Prefix, Corner First, Corner? Last)
{
    /// <summary>The sheet's name; null if it is the formula's own. That of another file is in brackets.</summary>
    public string? Sheet =>
        Prefix switch
        {
            "" => null,
            ['\'', .. var quoted, '\'', '!'] => quoted.Replace("''", "'", StringComparison.Ordinal),
            _ => Prefix[..^1],
        };

    public CellRange Range
    {
        get
        {
            var last = Last ?? First;
            return CellRange.Between((First.Row, First.Column), (last.Row, last.Column));
        }
    }

    /// <summary>The same reference, to the rows of another range.</summary>
    public Reference WithRowsOf(CellRange range) =>
        First.Row == 0 ? this
        : Last is not { } last ? this with { First = First with { Row = range.Top } }
        : new Reference(Prefix, First with { Row = range.Top }, last with { Row = range.Bottom });

    public override string ToString() => Last is null ? $"{Prefix}{First}" : $"{Prefix}{First}:{Last}";
}

using System.Globalization;

namespace BinSketch.Formats.Workbooks;

/// <summary>A rectangle of cells, such as B2:D7. Rows and columns count from 1, and both ends are inside.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    public const int MaxRow = 1 << 20;
    public const int MaxColumn = 1 << 14;

    public bool IsOneCell => Top == Bottom && Left == Right;

    public static CellRange Of(int row, int column) => new(row, column, row, column);

    /// <summary>Reads B2, B2:D7, B:D or 2:7, with or without dollar signs. Returns null for anything else.</summary>
    public static CellRange? Parse(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        var first = ParseCell(colon < 0 ? text : text[..colon]);
        var last = colon < 0 ? first : ParseCell(text[(colon + 1)..]);
        var areAlike = (first.Row == 0) == (last.Row == 0) && (first.Column == 0) == (last.Column == 0);
        return areAlike && first != (0, 0) ? Between(first, last) : null;
    }

    /// <summary>A row of 0 stands for all rows, and a column of 0 for all columns.</summary>
    public static CellRange Between((int Row, int Column) first, (int Row, int Column) last) =>
        new(
            Top: Math.Max(1, Math.Min(first.Row, last.Row)),
            Left: Math.Max(1, Math.Min(first.Column, last.Column)),
            Bottom: first.Row == 0 ? MaxRow : Math.Max(first.Row, last.Row),
            Right: first.Column == 0 ? MaxColumn : Math.Max(first.Column, last.Column)
        );

    /// <summary>What the text does not name is 0. Both are 0 if it is no cell, row or column of a sheet.</summary>
    public static (int Row, int Column) ParseCell(ReadOnlySpan<char> text)
    {
        var rest = text.TrimStart('$');
        var column = 0;
        while (rest is [var letter, ..] && char.IsAsciiLetter(letter) && column <= MaxColumn)
        {
            column = (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1;
            rest = rest[1..];
        }

        var row = 0;
        var isRow = rest.IsEmpty || int.TryParse(rest.TrimStart('$'), NumberStyles.None, null, out row);
        return isRow && row <= MaxRow && column <= MaxColumn ? (row, column) : (0, 0);
    }

    public static string ColumnName(int column) =>
        column == 0 ? "" : $"{ColumnName((column - 1) / 26)}{(char)('A' + ((column - 1) % 26))}";

    public static string CellName(int row, int column) => $"{ColumnName(column)}{row}";

    public bool Overlaps(CellRange other) =>
        Top <= other.Bottom && other.Top <= Bottom && Left <= other.Right && other.Left <= Right;

    public override string ToString() =>
        IsOneCell ? CellName(Top, Left) : $"{CellName(Top, Left)}:{CellName(Bottom, Right)}";
}

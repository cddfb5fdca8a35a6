namespace BinSketch.Formats.Tables;

/// <summary>A row of trimmed cells, not all of them empty.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="LastLine">Where it ends.</param>
/// <param name="Cells">Every cell that the row has, empty ones included.</param>
/// <param name="Misquoted">Whether it has a quote that neither encloses a cell nor is doubled in one.</param>
internal sealed record Row(long Line, long LastLine, string[] Cells, bool Misquoted)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int UsedWidth => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int FilledCells => Cells.Count(cell => cell.Length > 0);

    /// <summary>Set if a stray quote may have joined several rows into this one.</summary>
    public string? Error =>
        Misquoted && LastLine > Line
            ? $"A quoted cell runs on to line {LastLine}, and the row has a stray quote. "
                + "Close the cell, and write a quote inside a cell twice."
            : null;
}

namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>Makes the references of formulas follow their rows, as a spreadsheet does when rows are deleted.</summary>
/// <param name="removal">The rows that go.</param>
/// <param name="home">The sheet that a reference means if it names none; null outside any sheet.</param>
internal sealed class FormulaShifter(RowRemoval removal, SheetTab? home)
{
    /// <summary>Whether the formulas stand on the sheet that loses rows.</summary>
    public bool IsOnTheSheet { get; } = home == removal.Tab;

    /// <summary>A reference to nothing but removed rows becomes #REF!.</summary>
    public string Shift(string formula) => Formulas.Replace(formula, Shift);

    /// <summary>
    /// Shifts a formula that was filled down a column, such as a running total. Its reference to the row above means
    /// whichever row ends up there.
    /// </summary>
    public string ShiftFilled(string formula, int row) =>
        Formulas.Replace(formula, reference =>
        {
            var above = removal.NewNumber(row) - 1;
            var isToRowAbove = reference is { Last: null, First.HasFixedRow: false } && reference.First.Row == row - 1;
            return Shift(reference)
                ?? (IsOnTheSheet && isToRowAbove && above > 0
                    ? reference with { First = reference.First with { Row = above } }
                    : null);
        });

    /// <summary>Whether shifting gave a formula a #REF! that it did not have.</summary>
    public static bool Broke(string formula, string shifted) => Errors(shifted) > Errors(formula);

    private static int Errors(string formula) => formula.AsSpan().Count("#REF!");

    private Reference? Shift(Reference reference)
    {
        var isToTheSheet = reference.Sheet?.Equals(removal.Tab.Name, StringComparison.OrdinalIgnoreCase);
        if (!(isToTheSheet ?? IsOnTheSheet) || reference.First.Row == 0)
        {
            return reference;
        }

        return removal.Shift(reference.Range) is { } range ? reference.WithRowsOf(range) : null;
    }
}

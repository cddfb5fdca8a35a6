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
    /// whichever row ends up there. That is not clear of a formula that also looks further up.
    /// </summary>
    public string ShiftFilled(string formula, int row)
    {
        var above = removal.NewNumber(row) - 1;
        if (!IsOnTheSheet || above == 0 || Formulas.ReferencesOf(formula).Any(reference => RowsUp(reference) > 1))
        {
            return Shift(formula);
        }

        return Formulas.Replace(formula, reference =>
            RowsUp(reference) == 1 ? reference.WithRowsOf(CellRange.Of(above, column: 1)) : Shift(reference)
        );

        int RowsUp(Reference reference) =>
            reference is { Last: null, First.HasFixedRow: false } && Moves(reference) ? row - reference.First.Row : 0;
    }

    /// <summary>Whether shifting gave a formula a #REF! that it did not have.</summary>
    public static bool Broke(string formula, string shifted) => Errors(shifted) > Errors(formula);

    private static int Errors(string formula) => formula.AsSpan().Count("#REF!");

    /// <summary>Whether a reference is to some rows of the sheet that loses rows, and not to whole columns.</summary>
    private bool Moves(Reference reference) =>
        reference.First.Row > 0
        && (reference.Sheet?.Equals(removal.Tab.Name, StringComparison.OrdinalIgnoreCase) ?? IsOnTheSheet);

    private Reference? Shift(Reference reference)
    {
        if (!Moves(reference))
        {
            return reference;
        }

        return removal.Shift(reference.Range) is { } range ? reference.WithRowsOf(range) : null;
    }
}

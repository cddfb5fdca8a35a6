namespace BinSketch.Formats.Workbooks.Editing;

/// <summary>
/// A formula that was filled into many cells is saved only in the first. This gives each cell of one sheet its own.
/// </summary>
internal sealed class SharedFormulas
{
    private readonly Dictionary<string, (string Text, int Row, int Column)> _firsts = [];

    /// <summary>Must be called for the cells in their order.</summary>
    public string TextOf(SavedFormula formula, int row, int column)
    {
        if (formula is not { Type: "shared", SharedIndex: { } index })
        {
            return formula.Text;
        }

        if (formula.Text != "")
        {
            _firsts[index] = (formula.Text, row, column);
            return formula.Text;
        }

        return _firsts.TryGetValue(index, out var first)
            ? Formulas.MovedBy(first.Text, row - first.Row, column - first.Column)
            : throw Package.Damaged();
    }
}

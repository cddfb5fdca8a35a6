namespace BinSketch.Formats.Detecting;

/// <summary>Judges whether a table's first row names its columns.</summary>
internal static class HeaderEvidence
{
    /// <summary>Wider tables are judged by their first columns.</summary>
    private const int MaxColumns = 200;

    /// <summary>True or false where the cells show it; null if the row could be either.</summary>
    public static bool? Of(TableSample table)
    {
        if (table.IsNamed)
        {
            return true;
        }

        var header = table.Header[..Math.Min(table.Rows[table.Start].Used, MaxColumns)];
        var columns = header
            .Select((name, i) => (Name: name, Values: TableSample.Values(table.Body, i)))
            .Where(column => column.Name.Length > 0)
            .ToList();
        var everywhere = columns.SelectMany(column => column.Values).ToHashSet();
        var numbers = columns.Count(column => Prose.IsNumber(column.Name));
        var aboveNumbers = columns.Count(column =>
            !Prose.IsNumber(column.Name) && column.Values.Count > 0 && column.Values.TrueForAll(Prose.IsNumber)
        );
        if (
            4 * columns.Count(column => column.Values.Contains(column.Name)) >= columns.Count
            || 2 * columns.Count(column => everywhere.Contains(column.Name)) > columns.Count
            || (numbers > 0 && aboveNumbers == 0)
            || columns.TrueForAll(column => column.Name.Length > 30 || Prose.IsSentence(column.Name))
            || columns.Exists(column =>
                Prose.IsSentence(column.Name) && Prose.IsTextColumn(column.Name, column.Values) && aboveNumbers == 0
            )
        )
        {
            return false;
        }

        // A name stands above numbers, or above a few values that repeat and are never the name.
        return
            aboveNumbers > 0
            || 2 * columns.Count(column => column.Values.Distinct().Count() < column.Values.Count) >= columns.Count
            ? true
            : null;
    }
}

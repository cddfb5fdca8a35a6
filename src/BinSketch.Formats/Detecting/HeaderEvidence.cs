namespace BinSketch.Formats.Detecting;

/// <summary>Judges whether a table's first row names its columns.</summary>
internal static class HeaderEvidence
{
    /// <summary>Wider tables are judged by their first columns.</summary>
    private const int MaxColumns = 200;

    /// <summary>Returns true for a header, false for data, and null if the row could be either.</summary>
    public static bool? Of(TableSample table)
    {
        if (table.HasNamedColumns || table.HasRowNames || table.HasPositions)
        {
            return true;
        }

        if (table.HoldsBits)
        {
            return !TableSample.IsOfBits(table.Rows[table.Start]);
        }

        var header = table.Header[..Math.Min(table.Rows[table.Start].UsedWidth, MaxColumns)];
        var columns = header
            .Select((name, i) => (Name: name, Values: TableSample.Values(table.Body, i)))
            .Where(column => column.Name.Length > 0)
            .ToList();
        var everywhere = columns.SelectMany(column => column.Values).ToHashSet();
        var numbers = columns.Count(column => Prose.IsNumber(column.Name));
        var aboveNumbers = columns.Count(column =>
            !Prose.IsNumber(column.Name) && column.Values.Count > 0 && column.Values.TrueForAll(Prose.IsNumber)
        );
        var recursInOwnColumn = 4 * columns.Count(column => column.Values.Contains(column.Name)) >= columns.Count;
        var recursInBody = 2 * columns.Count(column => everywhere.Contains(column.Name)) > columns.Count;
        var isAllProse = columns.TrueForAll(column => column.Name.Length > 30 || Prose.IsSentence(column.Name));
        if (recursInOwnColumn || recursInBody || isAllProse)
        {
            return false;
        }

        // A name above a column of numbers outweighs the weaker signs below.
        if (aboveNumbers > 0)
        {
            return true;
        }

        var hasSentenceAboveText = columns.Exists(column =>
            Prose.IsSentence(column.Name) && Prose.IsTextColumn(column.Name, column.Values)
        );
        if (numbers > 0 || hasSentenceAboveText)
        {
            return false;
        }

        // Values that repeat, and never equal the cell above them, suggest that the cell is a name.
        var withRepeats = columns.Count(column => column.Values.Distinct().Count() < column.Values.Count);
        return 2 * withRepeats >= columns.Count ? true : null;
    }
}

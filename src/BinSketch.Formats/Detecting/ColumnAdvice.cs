namespace BinSketch.Formats.Detecting;

/// <summary>
/// Decides which columns a note or an error may propose to compare. Whoever follows the advice must not lose distinct
/// records, so the columns have to tell the first rows apart.
/// </summary>
internal static class ColumnAdvice
{
    /// <summary>The columns to compare as text: a library's titles, or else the most telling text.</summary>
    /// <param name="texts">The columns that look like text; at least one.</param>
    /// <param name="all">All the columns that could be compared.</param>
    public static List<ColumnSample> TextOf(List<ColumnSample> texts, List<ColumnSample> all)
    {
        // Elsewhere a title may be that of a job, or the "Great" above many reviews.
        var titles = all.Find(column => column.HoldsTitles);
        if (IsLibrary(all) && !texts.Exists(text => Prose.IsPostName(text.Name)))
        {
            return [titles!];
        }

        var candidates = all.Where(column => column == titles || texts.Contains(column));
        var best = candidates.MaxBy(text => (!text.IsNamedAsAuthors, text.Distinct))!;

        // A blurb that several products share needs their names beside it.
        var names = MostTellingNames(all);
        var needsNames = names is not null && names != best && !TellsApartLike(best, names);
        List<ColumnSample> chosen = needsNames ? [best, names!] : [best];

        // The payments of a standing order differ only in their dates or amounts.
        var others = all.Except(chosen).Where(column => !column.HoldsKeys).OrderByDescending(column => column.Distinct);
        foreach (var column in others.ToList().TakeWhile(_ => !TellRowsApart(chosen, all)))
        {
            chosen.Add(column);
        }

        return chosen;
    }

    /// <summary>Whether some columns tell apart two thirds of the rows that differ in more than their keys.</summary>
    public static bool TellRowsApart(List<ColumnSample> columns, List<ColumnSample> all) =>
        3 * CountDistinctRows(columns) >= 2 * CountDistinctRows(all.FindAll(column => !column.HoldsKeys));

    /// <summary>Whether a list says what a record is, as a film's genres and a paper's authors do not.</summary>
    public static bool MayStandAlone(ColumnSample column, List<ColumnSample> all) =>
        !IsLibrary(all) && (MostTellingNames(all) is not { } names || TellsApartLike(column, names));

    /// <summary>Whether a column is a key or a time stamp, without which most rows still differ.</summary>
    public static bool MayBeIgnored(ColumnSample column, List<ColumnSample> all)
    {
        var others = all.FindAll(other => other != column);
        return (column.HoldsKeys || column.HoldsDates) && 4 * CountDistinctRows(others) >= 3 * column.Cells.Length;
    }

    private static int CountDistinctRows(List<ColumnSample> columns) =>
        Enumerable
            .Range(0, columns.FirstOrDefault()?.Cells.Length ?? 0)
            .DistinctBy(row => string.Join('\0', columns.Select(column => column.Cells[row])))
            .Count();

    private static bool IsLibrary(List<ColumnSample> all) =>
        all.Exists(column => column.HoldsTitles) && all.Exists(column => column.IsNamedAsAuthors && !column.HoldsKeys);

    private static ColumnSample? MostTellingNames(List<ColumnSample> all) =>
        all.Where(column => column is { HoldsNames: true, HoldsKeys: false }).MaxBy(column => column.Distinct);

    /// <summary>A tenth fewer values may be due to duplicates that differ in the other column.</summary>
    private static bool TellsApartLike(ColumnSample column, ColumnSample other) =>
        10 * column.Distinct >= 9 * other.Distinct;
}

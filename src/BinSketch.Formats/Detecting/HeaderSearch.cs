using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Finds a table's first row, below any title, preamble or row that groups the columns.</summary>
/// <param name="rows">The file's first rows, without the empty ones.</param>
/// <param name="options">The columns that they name show which row is the header.</param>
internal sealed class HeaderSearch(List<Row> rows, ImportOptions options)
{
    public const int MaxTitleRows = 20;
    private const int MaxPreambleRows = 100;
    private const int MaxNameLength = 80;

    private readonly string[] _named = [.. options.NamedColumns().Where(name => !Prose.IsNumber(name))];

    private IEnumerable<int> Candidates => Enumerable.Range(0, Math.Min(rows.Count, MaxPreambleRows));

    /// <summary>How many of the id column and the text column a row names: 0, 1 or 2.</summary>
    public static int CountKnownNames(string[] cells, ImportOptions options) =>
        (Names(cells, options.IdColumn ?? ColumnName.Id) ? 1 : 0)
        + (Names(cells, options.TextColumn ?? options.ItemsColumn ?? ColumnName.Text) ? 1 : 0);

    public static string WithoutCommentMark(string cell) =>
        cell is ['#', ' ', _, ..] || ColumnName.Same(cell, "#id") ? cell[1..].Trim() : cell;

    /// <summary>
    /// Returns the index of the first row, and the names that it gives the columns if it is a header.
    /// </summary>
    public (int Start, string[] Names) Find()
    {
        if (rows.Take(MaxTitleRows).ToList().FindIndex(row => CountKnownNames(row) == 2) is >= 0 and var known)
        {
            return (known, rows[known].Cells);
        }

        var titles = CountTitles();
        var guessed = options.Header is null ? FindBelowPreamble(titles) : null;
        var start = FindNamed(guessed ?? titles) ?? guessed ?? titles;
        return (start, NamesAt(start));
    }

    /// <summary>A number stands for a column's place, so a cell that equals it is no sign of a header.</summary>
    private static bool Names(string[] cells, string name) =>
        !Prose.IsNumber(name) && cells.Any(cell => ColumnName.Same(WithoutCommentMark(cell), name));

    /// <summary>A label that spans columns counts once, whether the cells beside it are empty or repeat it.</summary>
    private static int CountLabels(string[] cells) => cells.Where(cell => cell.Length > 0).Distinct().Count();

    private static bool IsMuchSparser(string[] cells, string[] other) =>
        3 * CountLabels(cells) <= 2 * CountLabels(other);

    private static bool IsNameLike(string cell) =>
        cell is ""
        || (
            cell.Length <= MaxNameLength
            && !char.IsAsciiDigit(cell[0])
            && !Prose.IsNumber(cell)
            && !cell.Contains('@')
            && !HeaderEvidence.IsOddValue(cell)
        );

    private int CountKnownNames(Row row) => CountKnownNames(row.Cells, options);

    private int CountNamed(int index) => NamesAt(index) is var cells ? _named.Count(name => Names(cells, name)) : 0;

    private bool FollowsGap(int index) =>
        index > 0 && (rows[index].Line > rows[index - 1].LastLine + 1 || RowKinds.IsRule(rows[index - 1]));

    private List<Row> Below(int index) => rows[(index + 1)..].FindAll(row => !RowKinds.IsRule(row));

    /// <summary>
    /// In a header of two rows, a column outside any group has its name in the upper row and nothing in the lower.
    /// </summary>
    private string[] NamesAt(int index)
    {
        var cells = rows[index].Cells;
        if (index == 0 || FollowsGap(index) || rows[index - 1].FilledCells < 2)
        {
            return cells;
        }

        var above = rows[index - 1];
        var width = Math.Max(cells.Length, above.UsedWidth);
        string[] names = [.. Enumerable.Range(0, width).Select(i => rows[index][i] is "" ? above[i] : rows[index][i])];
        var isGrouping = CountLabels(above.Cells) < CountLabels(names) && above.UsedWidth > 2;
        return isGrouping ? names : cells;
    }

    /// <summary>Whether a cell of the row is also a value further down in its column, as a name would not be.</summary>
    private bool Recurs(int index)
    {
        var cells = rows[index].Cells;
        return Below(index)
            .Where(row => !row.Cells.AsSpan().SequenceEqual(cells))
            .Any(row => row.Cells.Zip(cells).Any(pair => pair.First.Length > 0 && pair.First == pair.Second));
    }

    /// <summary>The row that has most of the columns that the options name; null if none has any.</summary>
    /// <param name="guessed">The row that would be the header otherwise. It wins a tie.</param>
    private int? FindNamed(int guessed)
    {
        var most = _named is [] ? 0 : Candidates.Max(CountNamed);
        if (most == 0 || CountNamed(guessed) == most && !IsLabelAbove(guessed, guessed + 1, most))
        {
            return null;
        }

        var found = Candidates.Where(index => CountNamed(index) == most && MayReplace(index, guessed)).ToList();
        return found
            .Where(index => !found.Exists(later => later > index && IsLabelAbove(index, later, most)))
            .Cast<int?>()
            .FirstOrDefault();
    }

    /// <summary>
    /// Whether a row that has a named column may be the header instead of the guessed one. The name may be mistyped,
    /// and only happen to be a label in the preamble or a cell of some record.
    /// </summary>
    private bool MayReplace(int index, int guessed)
    {
        if (index <= guessed)
        {
            return !IsMuchSparser(rows[index].Cells, rows[guessed].Cells) || !MayBeNames(guessed);
        }

        var hasOtherSigns =
            !MayBeNames(guessed) || CountNamed(index) > 1 || HeaderEvidence.NamesNumbers(NamesAt(index), Below(index));
        return (EndsPreamble(index, guessed) && !Recurs(index)) || (MayBeNames(index) && hasOtherSigns);
    }

    private bool EndsPreamble(int index, int first) =>
        FollowsGap(index) || rows[first..index].TrueForAll(row => CountLabels(row.Cells) < CountLabels(NamesAt(index)));

    private bool MayBeNames(int index) => rows[index].Cells.All(IsNameLike) && !Recurs(index);

    /// <summary>
    /// Whether a row only mentions a column, as "Title,My report" does, and a later row is the header.
    /// </summary>
    private bool IsLabelAbove(int index, int later, int named) =>
        later < rows.Count
        && _named.Count(name => Names(rows[later].Cells, name)) == named
        && IsMuchSparser(rows[index].Cells, rows[later].Cells)
        && MayBeNames(later);

    /// <summary>The first row of names that is much fuller than all the rows above it; null if there is none.</summary>
    private int? FindBelowPreamble(int first)
    {
        if (first >= rows.Count || CountKnownNames(rows[first]) > 0 && rows[first].FilledCells >= UsualWidth())
        {
            return null;
        }

        if (IsUnderMergedNames(first + 1))
        {
            return first + 1;
        }

        var fullest = rows[first].Cells;
        foreach (var index in Candidates.Skip(first + 1).SkipLast(1))
        {
            var names = NamesAt(index);
            if (IsMuchSparser(fullest, names) && MayBeNames(index) && IsHeaderBelow(index, rows[first..index]))
            {
                return index;
            }

            fullest = CountLabels(rows[index].Cells) > CountLabels(fullest) ? rows[index].Cells : fullest;
        }

        return null;
    }

    /// <summary>
    /// In a workbook's header of two rows, a name outside any group is merged, and so stands in both.
    /// </summary>
    private bool IsUnderMergedNames(int index) =>
        index + 1 < rows.Count
        && CountLabels(rows[index - 1].Cells) < CountLabels(rows[index].Cells)
        && rows[index - 1].FilledCells > 1
        && rows[index].Cells.Zip(rows[index - 1].Cells).Any(pair => pair.First != "" && pair.First == pair.Second)
        && MayBeNames(index);

    /// <summary>
    /// The rows above might also be short baskets, or a header that lacks some names. The less they look like a
    /// preamble, the more the row must look like a header.
    /// </summary>
    private bool IsHeaderBelow(int index, List<Row> above)
    {
        var names = NamesAt(index);
        var body = Below(index);
        var width = Array.FindLastIndex(names, name => name.Length > 0) + 1;
        var fitting = body.Count(row => row.UsedWidth <= width && row.Cells.Length >= rows[index].UsedWidth);
        var evidence = CountKnownNames(rows[index]) > 0 ? true : HeaderEvidence.Of(names, body);
        if (body is [] || 10 * fitting < 9 * body.Count || evidence is false)
        {
            return false;
        }

        var isPreamble = FollowsGap(index) || above.Exists(row => row.Cells.Any(IsDetail));
        var isGrouping = above[^1].UsedWidth > CountLabels(above[^1].Cells);
        return isPreamble
            || HeaderEvidence.NamesNumbers(names, body)
            || (isGrouping && evidence is true && !names.Any(Prose.HasDigit));

        // Such as a date, a count or "Exported by:".
        static bool IsDetail(string cell) => cell is [.., ':'] or [>= '0' and <= '9', ..];
    }

    private int UsualWidth() =>
        rows.CountBy(row => row.Cells.Length).OrderBy(count => (count.Value, count.Key)).LastOrDefault().Key;

    private int CountTitles()
    {
        var usualWidth = UsualWidth();
        return Enumerable
            .Range(0, Math.Clamp(rows.Count - 1, 0, MaxTitleRows))
            .TakeWhile(index => IsTitle(index, usualWidth))
            .Count();
    }

    /// <summary>A title has one cell, or is narrower than the table and set off by a gap, or is a comment.</summary>
    private bool IsTitle(int index, int usualWidth)
    {
        var row = rows[index];
        var next = rows[index + 1];
        var gap = next.Line > row.LastLine + 1;
        if (CountKnownNames(row) > 0)
        {
            return false;
        }

        var nextIsHeader = CountKnownNames(next) > 0;
        if (usualWidth == 1)
        {
            return nextIsHeader && (index == 0 || gap);
        }

        var isSingleCell = row.UsedWidth == 1 && (row.Cells.Length == 1 || next.UsedWidth > 1 || gap || usualWidth > 2);
        var isComment = row.Cells[0] is ['#', _, ..] && (row.Cells.Length != usualWidth || nextIsHeader);
        var isSetOff = gap && (nextIsHeader || 2 * row.UsedWidth <= usualWidth);
        return isSingleCell || isComment || isSetOff;
    }
}

namespace BinSketch.Files.Reports;

/// <summary>A record in a group or a link.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Place">Where it is found, as in "crm.csv, record 7".</param>
/// <param name="Role">What it is in its group, such as "kept".</param>
internal sealed record GroupMember(string Id, string Place, string Role)
{
    /// <summary>Against the first record of its group.</summary>
    public double? Score { get; init; }

    /// <summary>Why the record matcher matched it.</summary>
    public string? Reason { get; init; }
}

/// <summary>What a report shows of a record: cells, items or a text.</summary>
/// <param name="Text">What was compared; empty for a row that can only be shown by its cells.</param>
internal sealed record RecordContent(string Text)
{
    /// <summary>The names and values of its cells, if it is best shown as a row.</summary>
    public KeyValuePair<string, string>[]? Cells { get; init; }

    /// <summary>Its items, if it is no text.</summary>
    public string[]? Items { get; init; }
}

/// <summary>Records that match the first of them, with their differences marked. It is plain data.</summary>
/// <param name="Members">The keeper or the left row, and then the others.</param>
/// <param name="Unshown">The number of further members.</param>
internal sealed record RecordGroupView(List<GroupMember> Members, int Unshown)
{
    /// <summary>The names of the columns, if the records are shown as rows.</summary>
    public List<string> Columns { get; private init; } = [];

    /// <summary>The number of further columns.</summary>
    public int UnshownColumns { get; private init; }

    /// <summary>For each member, a cell for each column. The first member's marks are what any other lacks.</summary>
    public List<List<MarkedText>> Rows { get; private init; } = [];

    /// <summary>If they are not shown as rows: the first member beside each of the others.</summary>
    public List<(MarkedText First, MarkedText Other)> Texts { get; init; } = [];

    /// <summary>The text of a record that is shown by itself.</summary>
    public MarkedText? Only { get; init; }

    /// <inheritdoc cref="MarkedText.Size"/>
    public int Size =>
        Rows.Sum(row => row.Sum(cell => cell.Size))
        + Texts.Sum(pair => pair.First.Size + pair.Other.Size)
        + (Only?.Size ?? 0)
        + (Rows.Count * Columns.Sum(name => name.Length));

    /// <summary>Adds what the members hold, in their order. Texts are cut into features as the options say.</summary>
    public RecordGroupView With(List<RecordContent> contents, TextOptions options) =>
        contents.TrueForAll(content =>
            content.Cells is not null && (content.Text == "" || Aligns(content, contents[0]))
        )
            ? WithRows(contents.ConvertAll(content => content.Cells!))
            : this with
            {
                Texts = [.. contents.Skip(1).Select(other => Compare(contents[0], other, options))],
            };

    /// <summary>Files that call their columns by other names would have their texts in different columns.</summary>
    private static bool Aligns(RecordContent content, RecordContent first) =>
        first.Cells?.Select(cell => cell.Key).SequenceEqual(content.Cells!.Select(cell => cell.Key)) == true;

    private static (MarkedText, MarkedText) Compare(RecordContent first, RecordContent other, TextOptions options)
    {
        if (first.Items is { } items && other.Items is { } otherItems)
        {
            return (Differences.OfItems(items, otherItems), Differences.OfItems(otherItems, items));
        }

        var marks = Differences.Between(first.Text, other.Text, options, ReportLimits.TextCharacters);
        return (
            MarkedText.OfStart(first.Text, marks.First, ReportLimits.TextCharacters),
            MarkedText.OfStart(other.Text, marks.Second, ReportLimits.TextCharacters)
        );
    }

    /// <summary>
    /// Cells are compared word by word, with their symbols, as a person reads them. A cell is null if its record has no
    /// such column, and then nothing is marked for it.
    /// </summary>
    private static List<MarkedText> MarkColumn(List<string?> cells)
    {
        const int Shown = ReportLimits.CellCharacters;
        var marks = cells.ConvertAll(cell =>
            Differences.Between(cells[0] ?? cell ?? "", cell ?? cells[0] ?? "", new() { Symbols = true }, Shown)
        );
        var first = MarkedText.OfStart(cells[0] ?? "", marks.SelectMany(pair => pair.First), Shown);
        return [first, .. cells.Zip(marks, (cell, pair) => MarkedText.OfStart(cell ?? "", pair.Second, Shown)).Skip(1)];
    }

    /// <summary>A column is left out if it is empty in the group, or only repeats the ids.</summary>
    private RecordGroupView WithRows(List<KeyValuePair<string, string>[]> rows)
    {
        var byName = rows.ConvertAll(row =>
            row.ToLookup(cell => cell.Key, cell => cell.Value, StringComparer.OrdinalIgnoreCase)
        );
        var columns = rows.SelectMany(row => row, (_, cell) => cell.Key)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Select(name =>
                (
                    Name: name,
                    Cells: byName.ConvertAll(row => row.Contains(name) ? string.Join(' ', row[name]).Trim() : null)
                )
            )
            .Where(column =>
                column.Cells.Index().Any(cell => cell.Item is not (null or "") && cell.Item != Members[cell.Index].Id)
            )
            .ToList();
        var shown = columns.Take(ReportLimits.Columns).ToList();
        var marked = shown.ConvertAll(column => MarkColumn(column.Cells));
        return this with
        {
            Columns = shown.ConvertAll(column => Excerpt.Of(column.Name, 200)),
            UnshownColumns = columns.Count - shown.Count,
            Rows = [.. rows.Select((_, index) => marked.ConvertAll(column => column[index]))],
        };
    }
}

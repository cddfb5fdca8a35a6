using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>
/// Takes the <see cref="Placeholders"/> out of records' content, so that they count as empty cells do. One that may be
/// a true value stays, unless the record has nothing else.
/// </summary>
/// <param name="filtersItems">Whether the items of a set are cells too.</param>
/// <param name="readsKeys">Whether the cells are keys, in which a doubtful placeholder never counts as a value.</param>
/// <param name="notes">Receives one note if any placeholder is taken out.</param>
internal sealed class PlaceholderFilter(bool filtersItems, bool readsKeys, List<Notice> notes)
{
    private bool _hasNoted;

    public IEnumerable<FileRecord> Apply(IEnumerable<FileRecord> records)
    {
        using var rest = records.GetEnumerator();
        var (first, fault) = Sampling.Take(rest);
        var evidence = new PlaceholderEvidence(first.Select(record => CellsOf(record.Document?.Content)));
        foreach (var record in first)
        {
            yield return Filter(record, evidence);
        }

        fault?.Throw();
        while (rest.MoveNext())
        {
            yield return Filter(rest.Current, evidence);
        }
    }

    private static Content WithValues(Content content, List<string> values) =>
        content switch
        {
            { Categories: { } cells } => Content.FromCategories(
                cells
                    .Zip(values, (cell, value) => KeyValuePair.Create(cell.Key, (string?)value))
                    .Where(cell => cell.Value != "")
            ),
            { Tokens: not null } => Content.FromTokens(values.Where(value => value != "")),
            _ => Content.FromCells([.. values]),
        };

    private bool HasPlaceholder(Content content) =>
        content switch
        {
            { Categories: { } cells } => Array.Exists(cells, cell => Placeholders.Includes(cell.Value)),
            { Tokens: { } items } => filtersItems && Array.Exists(items, Placeholders.Includes),
            { Cells: { } cells } => Array.Exists(cells, Placeholders.Includes),
            _ => Placeholders.Includes(content.Text),
        };

    /// <summary>The items of a set are all of one column, and the columns of a text go by their positions.</summary>
    private List<(string Column, string Value)> CellsOf(Content? content) =>
        content switch
        {
            { Categories: { } cells } => [.. cells.Select(cell => (cell.Key, cell.Value ?? ""))],
            { Tokens: { } items } when filtersItems => [.. items.Select(item => ("", item))],
            { Cells: { } cells } => [.. cells.Select((cell, position) => ($"{position}", cell))],
            { Text: { } text } => [("0", text)],
            _ => [],
        };

    private FileRecord Filter(FileRecord record, PlaceholderEvidence evidence)
    {
        if (record.Document is not { } document || !HasPlaceholder(document.Content))
        {
            return record;
        }

        var cells = CellsOf(document.Content);
        var dropsAll = readsKeys || cells.TrueForAll(cell => cell.Value == "" || Placeholders.Includes(cell.Value));
        if (cells.Find(IsMissing).Value is not { } example)
        {
            return record;
        }

        Note(example);
        var values = cells.ConvertAll(cell => IsMissing(cell) ? "" : cell.Value);
        return record with { Document = document with { Content = WithValues(document.Content, values) } };

        bool IsMissing((string Column, string Value) cell) =>
            Placeholders.Includes(cell.Value) && (dropsAll || evidence.MeansMissing(cell.Column, cell.Value));
    }

    private void Note(string example)
    {
        if (!_hasNoted)
        {
            _hasNoted = true;
            notes.Add(
                $"Cells that hold only '{example.Trim()}' or a similar mark for a missing value were read as empty, so "
                    + $"they make no duplicates."
            );
        }
    }
}

using System.Globalization;
using BinSketch.Formats.Readers;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Tables;

/// <summary>
/// A table's columns and what each is for. Those that are not the id, the text or metadata are categories.
/// </summary>
internal sealed class Columns
{
    private readonly bool[] _metadata;

    /// <param name="header">The names as written, with "" for a column that has none.</param>
    /// <param name="options">Which columns are what.</param>
    public Columns(string[] header, ImportOptions options)
    {
        var taken = new HashSet<string>();
        Names = [.. header.Select((name, i) => name.Length == 0 ? $"column{i + 1}" : ColumnName.Clean(name))];
        Id = options.IdColumn is { } id ? Require(id, "idColumn") : Find(ColumnName.Id);
        if (options.TextColumn is { } text)
        {
            Text = Require(text, "textColumn");
        }
        else
        {
            Text = options.Categories ? -1 : Find(ColumnName.Text);
        }

        _metadata = [.. Names.Select((_, i) => Text >= 0 && i != Text && i != Id)];
        foreach (var column in options.MetadataColumns.Select(name => Require(name, "metadataColumns")))
        {
            if (column == Text)
            {
                throw BinSketchException.Invalid(
                    $"'{Excerpt.Of(Names[column])}' is both the text and in 'metadataColumns'. "
                        + "Remove it there, or set categories=true."
                );
            }

            _metadata[column] = true;
        }

        // Data frames write their row numbers in a first column without a name.
        HasRowNumbers = Text < 0 && Id != 0 && header is ["", { Length: > 0 }, ..];
        _metadata[0] |= HasRowNumbers;
        for (var i = 0; i < Names.Length; i++)
        {
            while (!taken.Add(Names[i]))
            {
                Names[i] += $"_{i + 1}";
            }
        }
    }

    /// <summary>The names, made unique: a repeated name gets its column's number as a suffix.</summary>
    public string[] Names { get; }

    /// <summary>The column of the ids, or -1.</summary>
    public int Id { get; }

    /// <summary>The column of the text, or -1 in a table of categories.</summary>
    public int Text { get; }

    public bool HasRowNumbers { get; }

    public bool IsMetadata(int column) => _metadata[column];

    public bool IsCategory(int column) => Text < 0 && column != Id && !_metadata[column];

    private int Find(string name)
    {
        var first = Array.FindIndex(Names, other => ColumnName.Same(name, other));
        var last = Array.FindLastIndex(Names, other => ColumnName.Same(name, other));
        return first == last
            ? first
            : throw BinSketchException.Invalid(
                $"Columns {first + 1} and {last + 1} are both named '{Excerpt.Of(name)}'. "
                    + "Rename one, or choose by number in 'idColumn' or 'textColumn'."
            );
    }

    /// <summary>Finds a column by its name, or else by its number from 1.</summary>
    private int Require(string name, string parameter)
    {
        var column = Find(name);
        if (column >= 0)
        {
            return column;
        }

        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 1 && number <= Names.Length)
        {
            return number - 1;
        }

        throw BinSketchException.Invalid(
            $"The table has no column '{Excerpt.Of(name)}'. Correct '{parameter}': "
                + $"the columns are {Excerpt.Of(string.Join(", ", Names.Take(100)), 400)}."
        );
    }
}

using System.Globalization;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Tables;

/// <summary>A table's columns and what each is for.</summary>
internal sealed class Columns
{
    private readonly ColumnRole[] _roles;

    /// <summary>The names before they are made unique.</summary>
    private readonly string[] _written;

    /// <param name="header">The names as written, with "" for a column that has none.</param>
    /// <param name="options">Which columns are what.</param>
    public Columns(string[] header, ImportOptions options)
    {
        _written = [.. header.Select((name, i) => name.Trim().Length == 0 ? $"column{i + 1}" : ColumnName.Clean(name))];
        Names = Unique(_written);
        AreKeys = options.ReadsKeys;
        var ignored = options.IgnoreColumns.Select(name => Require(name, "ignoreColumn")).ToHashSet();
        Content = FindContent(options, ignored);
        Id = options.IdColumn is { } id ? Require(id, "idColumn") : Find(ColumnName.Id, ignored);

        // Data frames write their row numbers in a first column without a name.
        HasRowNumbers = Content is [] && Id != 0 && !ignored.Contains(0) && header is ["", { Length: > 0 }, ..];
        _roles = [.. Names.Select(_ => Content is [] ? ColumnRole.Category : ColumnRole.Metadata)];
        Assign(HasRowNumbers ? [0] : [], ColumnRole.Metadata);
        Assign(ignored, ColumnRole.Ignored);
        Assign(Id >= 0 ? [Id] : [], ColumnRole.Id);
        Assign(Content, options.ItemsColumn is null ? ColumnRole.Text : ColumnRole.Items);
        Assign(options.MetadataColumns.Select(RequireMetadata), ColumnRole.Metadata);
    }

    /// <summary>The names, made unique: a repeated name gets its column's number as a suffix.</summary>
    public string[] Names { get; }

    /// <summary>The column of the ids, or -1.</summary>
    public int Id { get; }

    /// <summary>The columns of the text, or that of the items; none in a table of categories.</summary>
    public int[] Content { get; }

    /// <inheritdoc cref="ImportOptions.ReadsKeys"/>
    public bool AreKeys { get; }

    public bool HasRowNumbers { get; }

    public IReadOnlyList<FileColumn> Described => [.. Names.Zip(_roles, (name, role) => new FileColumn(name, role))];

    public ColumnRole this[int column] => _roles[column];

    private static string[] Unique(string[] written)
    {
        string[] names = [.. written];
        HashSet<string> taken = [];
        for (var i = 0; i < names.Length; i++)
        {
            while (!taken.Add(names[i]))
            {
                names[i] += $"_{i + 1}";
            }
        }

        return names;
    }

    private void Assign(IEnumerable<int> columns, ColumnRole role)
    {
        foreach (var column in columns)
        {
            _roles[column] = role;
        }
    }

    private int[] FindContent(ImportOptions options, HashSet<int> ignored)
    {
        if (options.ItemsColumn is { } items)
        {
            return [Require(items, "itemsColumn")];
        }

        if (options.TextColumns.Count > 0)
        {
            return [.. options.TextColumns.Select(name => Require(name, "textColumn")).Distinct()];
        }

        return !options.Categories && Find(ColumnName.Text, ignored) is >= 0 and var text ? [text] : [];
    }

    private int RequireMetadata(string name)
    {
        var column = Require(name, "metadataColumns");
        return !Content.Contains(column)
            ? column
            : throw BinSketchException.Invalid(
                $"'{Excerpt.Of(Names[column])}' is both the text and in {Option("metadataColumns")}. Remove it there, "
                    + $"or set {Set("categories", "true")}."
            );
    }

    private int Find(string name, HashSet<int> ignored)
    {
        var found = Enumerable
            .Range(0, Names.Length)
            .Where(i => !ignored.Contains(i) && ColumnName.Same(name, _written[i]))
            .ToList();
        return found.Count <= 1
            ? found.FirstOrDefault(-1)
            : throw BinSketchException.Invalid(
                $"Columns {found[0] + 1} and {found[^1] + 1} are both named '{Excerpt.Of(name)}'. "
                    + $"Rename one, or choose by number in {Option("idColumn")} or {Option("textColumn")}."
            );
    }

    /// <summary>Finds a column by its name, or else by its number from 1.</summary>
    public int Require(string name, string parameter)
    {
        // An exact name comes first, as it tells 'a' from 'A', and a repeated name from its suffixed copy.
        var exact = Array.IndexOf(Names, name);
        var column = exact >= 0 && _written.Count(name) <= 1 ? exact : Find(name, []);
        if (column >= 0)
        {
            return column;
        }

        return FindByNumber(name)
            ?? throw BinSketchException.Invalid(
                $"The table has no column '{Excerpt.Of(name)}'. Correct {Option(parameter)}: the columns are "
                    + $"{Messages.List(Names)}."
            );
    }

    /// <summary>Finds a column that the caller asked to keep, by its name or else by its number from 1.</summary>
    public int RequireKept(string name) =>
        !Names.Contains(name) && FindByNumber(name) is { } column ? column : ColumnName.RequireKept(name, Names);

    private int? FindByNumber(string name)
    {
        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number >= 1 && number <= Names.Length ? number - 1 : null;
    }
}

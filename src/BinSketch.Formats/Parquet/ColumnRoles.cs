using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// What each column of a Parquet file is for. Content is found as in a JSON record; a file without any is a table of
/// categories.
/// </summary>
internal sealed class ColumnRoles
{
    private readonly Field[] _fields;
    private readonly string[] _names;

    public ColumnRoles(ParquetFile file, ImportOptions options)
    {
        _fields = file.Fields;
        if (_fields is [])
        {
            throw BinSketchException.Invalid("The Parquet file has no columns. Write it again with its data.");
        }

        var byColumn = options with
        {
            IdColumn = RootOf(options.IdColumn),
            ItemsColumn = RootOf(options.ItemsColumn),
            TextColumns = [.. options.TextColumns.Select(path => RootOf(path)!)],
        };
        var columns = new Columns([.. _fields.Select(field => field.Name)], byColumn);
        _names = columns.Names;
        var all = Enumerable.Range(0, _fields.Length).Where(i => columns[i] != ColumnRole.Ignored).ToArray();
        var mayHaveSets = options is { Categories: false, TextColumn: null, ItemsColumn: null };
        var content = Array.FindAll(all, i => columns.Content.Contains(i) || (mayHaveSets && HoldsASet(i)));
        var isTable = content is [];
        if (isTable)
        {
            content = Array.FindAll(all, i =>
                columns[i] == ColumnRole.Category && !IsIndex(_names[i]) && !IsNestedMetadata(i)
            );
        }

        TextColumn = columns.Content is [var text, ..] ? _fields[text].Name : null;
        Described =
        [
            .. _names.Select((name, i) => new FileColumn(name, RoleOf(columns[i], content.Contains(i), isTable))),
        ];
        RequireUsable(content, isTable, IsPath(options.IdColumn) ? -1 : columns.Id);
        Options = options with
        {
            IdColumn = columns.Id >= 0 ? NameOrPath(options.IdColumn, columns.Id) : null,
            ItemsColumn = options.ItemsColumn is null ? null : NameOrPath(options.ItemsColumn, columns.Content[0]),
            TextColumns =
            [
                .. options.TextColumns.Select(path => NameOrPath(path, columns.Require(RootOf(path)!, "textColumn"))),
            ],
            Categories = isTable,
            MetadataColumns = [.. all.Except(content).Select(i => _names[i])],
        };

        var kept = file.Limits.KeptColumns.Select(FindKept);
        var needed = file.Limits.DropsMetadata ? all.Intersect([columns.Id, .. content, .. kept]) : all;
        needed = file.Limits.KeepsCells ? Enumerable.Range(0, _fields.Length) : needed;
        Needed = [.. needed.Select(i => (_names[i], _fields[i]))];
    }

    /// <summary>How to read a row as a JSON record.</summary>
    public ImportOptions Options { get; }

    /// <summary>The columns to read. The others are not touched.</summary>
    public (string Name, Field Field)[] Needed { get; }

    /// <summary>As the file spells it; null if there is none.</summary>
    public string? TextColumn { get; }

    public IReadOnlyList<FileColumn> Described { get; }

    /// <summary>Whether pandas gave this name to a column that holds its row numbers.</summary>
    public static bool IsIndex(string name) => name.StartsWith("__index_level_", StringComparison.Ordinal);

    private static ColumnRole RoleOf(ColumnRole inATable, bool isContent, bool isTable) =>
        (inATable, isContent) switch
        {
            (ColumnRole.Category, false) => ColumnRole.Metadata,
            (ColumnRole.Category or ColumnRole.Metadata, true) when !isTable => ColumnRole.Items,
            _ => inATable,
        };

    /// <summary>The column into which a dotted path leads. Any other name stays.</summary>
    private string? RootOf(string? path) =>
        path is null || Array.Exists(_fields, field => ColumnName.Same(field.Name, path))
            ? path
            : Array.Find(_fields, field => JsonPaths.Below(path, field.Name) is not null)?.Name ?? path;

    private bool IsPath(string? name) => RootOf(name) != name;

    private string NameOrPath(string? given, int column) => IsPath(given) ? given! : _names[column];

    private bool IsNamed(int column, string name) => ColumnName.Same(_names[column], name);

    private bool IsNestedMetadata(int column) => _fields[column].IsObject && IsNamed(column, "metadata");

    private bool HoldsASet(int column) =>
        (_fields[column].IsArray && (IsNamed(column, "tokens") || IsNamed(column, "indices")))
        || (_fields[column].IsObject && IsNamed(column, "categories"));

    private void RequireUsable(int[] content, bool isTable, int id)
    {
        var listed = $"The columns are {Messages.List(_names)}.";
        if (content is [])
        {
            throw BinSketchException.Invalid(
                $"The table has no column left for features. Name one in {Option("textColumn")}. {listed}"
            );
        }

        int[] single = isTable ? [id, .. content] : [id];
        foreach (var column in single.Where(i => i >= 0 && !_fields[i].IsSingleValue))
        {
            var fix =
                column == id
                    ? (Wording)$"Name another in {Option("idColumn")}."
                    : $"Name the column of the text in {Option("textColumn")}, or this one in {Option("itemsColumn")} "
                        + $"or {Option("metadataColumns")}.";
            throw BinSketchException.Invalid(
                $"The column '{Excerpt.Of(_names[column])}' holds lists or objects, not single values. {fix} {listed}"
            );
        }
    }

    /// <summary>A kept name is a column, or a key of the column "metadata". A map may have any key.</summary>
    private int FindKept(string name)
    {
        var nested = Enumerable.Range(0, _fields.Length).FirstOrDefault(IsNestedMetadata, -1);
        string[] keys = nested switch
        {
            < 0 => [],
            _ when _fields[nested].Shape == Shape.Map => [name],
            _ => [.. _fields[nested].Children.Select(child => child.Name)],
        };
        var found = ColumnName.RequireKept(name, [.. _names, .. keys]);
        return found < _names.Length ? found : nested;
    }
}

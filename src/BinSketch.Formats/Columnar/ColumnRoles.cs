using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Columnar;

/// <summary>
/// What each column of a Parquet or Arrow file is for. Content is found as in a JSON record; a file without any is a
/// table of categories.
/// </summary>
internal sealed class ColumnRoles
{
    private readonly StoredColumn[] _fields;
    private readonly string[] _names;

    public ColumnRoles(ColumnarFile file, ImportOptions options)
    {
        var implied = file.Implied.All;
        _fields = [.. file.Stored, .. implied.Select(column => new StoredColumn(column.Name, ColumnShape.Single, []))];
        if (file.Stored is [])
        {
            throw BinSketchException.Invalid("The file has no columns. Write it again with its data.");
        }

        var byColumn = options with
        {
            IdColumn = RootOf(options.IdColumn),
            ItemsColumn = RootOf(options.ItemsColumn),
            TextColumns = [.. options.TextColumns.Select(path => RootOf(path)!)],
            MetadataColumns = [.. options.MetadataColumns.Where(path => !IsPath(path))],
            IgnoreColumns = [.. options.IgnoreColumns.Where(path => !IsPath(path))],
        };
        RequirePaths(options.TextColumns, "textColumn");
        RequirePaths([options.ItemsColumn], "itemsColumn");
        RequirePaths([options.IdColumn], "idColumn");
        RequirePaths(options.MetadataColumns, "metadataColumns");
        RequirePaths(options.IgnoreColumns, "ignoreColumn");
        var columns = new Columns([.. _fields.Select(field => field.Name)], byColumn);
        _names = columns.Names;
        var all = Enumerable.Range(0, _fields.Length).Where(i => columns[i] != ColumnRole.Ignored).ToArray();
        var mayHaveSets = options is { Categories: false, TextColumn: null, ItemsColumn: null };
        var content = Array.FindAll(all, i => columns.Content.Contains(i) || (mayHaveSets && HoldsASet(i)));
        var isTable = content is [];
        if (isTable)
        {
            content = Array.FindAll(all, i => columns[i] == ColumnRole.Category && !IsIndex(i) && !IsNestedMetadata(i));
        }

        TextColumn = columns.Content is [var text, ..] ? _fields[text].Name : null;
        Described =
        [
            .. _names.Select((name, i) => new FileColumn(name, RoleOf(columns[i], content.Contains(i), isTable))),
        ];

        // The JSON parser spreads a struct that an option leads into, so that its other fields are categories.
        var spread = options.MetadataColumns.Concat(options.IgnoreColumns).Where(IsPath).Select(RootHolding);
        RequireUsable(content, isTable ? content.Except(spread) : [], IsPath(options.IdColumn) ? -1 : columns.Id);
        Options = options with
        {
            IdColumn = columns.Id >= 0 ? NameOrPath(options.IdColumn, columns.Id) : null,
            ItemsColumn = options.ItemsColumn is null ? null : NameOrPath(options.ItemsColumn, columns.Content[0]),
            TextColumns =
            [
                .. options.TextColumns.Select(path => NameOrPath(path, columns.Require(RootOf(path)!, "textColumn"))),
            ],
            Categories = isTable,
            MetadataColumns = [.. all.Except(content).Select(i => _names[i]), .. options.MetadataColumns.Where(IsPath)],
        };

        var kept = file.Limits.KeptColumns.Select(FindKept);
        var needed = file.Limits.DropsMetadata ? all.Intersect([columns.Id, .. content, .. kept]) : all;
        needed = file.Limits.KeepsCells ? Enumerable.Range(0, _fields.Length) : needed;
        Needed = [.. needed.Select(i => (_names[i], i))];

        bool IsIndex(int column) =>
            PandasIndex.IsUnnamed(_names[column])
            || (column >= file.Stored.Length && implied[column - file.Stored.Length].IsIndex);
    }

    /// <summary>How to read a row as a JSON record.</summary>
    public ImportOptions Options { get; }

    /// <summary>The columns to read. The others are not touched.</summary>
    public (string Name, int Column)[] Needed { get; }

    /// <summary>As the file spells it; null if there is none.</summary>
    public string? TextColumn { get; }

    public IReadOnlyList<FileColumn> Described { get; }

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

    private void RequirePaths(IEnumerable<string?> names, string parameter)
    {
        if (names.OfType<string>().FirstOrDefault(name => IsPath(name) && RootHolding(name) < 0) is { } path)
        {
            var root = _fields.First(field => field.Name == RootOf(path));
            throw BinSketchException.Invalid(
                $"The file has no '{Excerpt.Of(path)}'. Correct {Option(parameter)}: the column holds "
                    + $"{Messages.List(root.Paths)}."
            );
        }
    }

    private int RootHolding(string path) => Array.FindIndex(_fields, field => field.IsEnteredBy(path));

    private string NameOrPath(string? given, int column) => IsPath(given) ? given! : _names[column];

    private bool IsNamed(int column, string name) => ColumnName.Same(_names[column], name);

    private bool IsNestedMetadata(int column) => _fields[column].IsObject && IsNamed(column, "metadata");

    private bool HoldsASet(int column) =>
        (_fields[column].Shape == ColumnShape.List && (IsNamed(column, "tokens") || IsNamed(column, "indices")))
        || (_fields[column].IsObject && IsNamed(column, "categories"));

    private void RequireUsable(int[] content, IEnumerable<int> categories, int id)
    {
        var listed = $"The columns are {Messages.List(_names)}.";
        if (content is [])
        {
            throw BinSketchException.Invalid(
                $"The table has no column left for features. Name one in {Option("textColumn")}. {listed}"
            );
        }

        foreach (var column in categories.Prepend(id).Where(i => i >= 0 && _fields[i].Shape != ColumnShape.Single))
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

    /// <summary>A kept name is a column, a dotted path into one, or a key of the column "metadata".</summary>
    private int FindKept(string name)
    {
        int[] candidates =
        [
            Array.FindIndex(_names, column => ColumnName.Same(column, name)),
            RootHolding(name),
            Enumerable.Range(0, _fields.Length).FirstOrDefault(i => IsNestedMetadata(i) && _fields[i].Holds(name), -1),
        ];
        var found = candidates.FirstOrDefault(column => column >= 0, -1);
        return found >= 0 ? found : ColumnName.RequireKept(name, [.. _fields.SelectMany(field => field.Paths)]);
    }
}

using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Parquet;

/// <summary>
/// What each column of a Parquet file is for. Content is found as in a JSON record; a file without any is a table of
/// categories.
/// </summary>
internal sealed class ColumnRoles
{
    /// <summary>How pandas names a column that holds its row numbers.</summary>
    private const string IndexPrefix = "__index_level_";

    private readonly Field[] _fields;
    private readonly string[] _names;

    public ColumnRoles(ParquetFile file, ImportOptions options)
    {
        _fields = file.Fields;
        if (_fields is [])
        {
            throw BinSketchException.Invalid("The Parquet file has no columns. Write it again with its data.");
        }

        var columns = new Columns([.. _fields.Select(field => field.Name)], options);
        _names = columns.Names;
        var all = Enumerable.Range(0, _fields.Length).ToArray();
        var mayHaveSets = options is { Categories: false, TextColumn: null };
        var content = Array.FindAll(all, i => i == columns.Text || (mayHaveSets && HoldsASet(i)));
        var isTable = content is [];
        if (isTable)
        {
            content = Array.FindAll(all, i => columns.IsCategory(i) && !IsIndex(i) && !IsNestedMetadata(i));
        }

        TextColumn = columns.Text >= 0 ? _fields[columns.Text].Name : null;
        Categories = isTable ? [.. content.Select(i => _names[i])] : [];
        RequireUsable(content, isTable, columns);
        Options = options with
        {
            IdColumn = columns.Id >= 0 ? _names[columns.Id] : null,
            TextColumn = options.TextColumn is null ? null : _names[columns.Text],
            Categories = isTable,
            MetadataColumns = [.. all.Except(content).Select(i => _names[i])],
        };

        var kept = file.Limits.KeptColumns.Select(FindKept);
        var needed = file.Limits.DropsMetadata ? all.Intersect([columns.Id, .. content, .. kept]) : all;
        Needed = [.. needed.Select(i => (_names[i], _fields[i]))];
    }

    /// <summary>How to read a row as a JSON record.</summary>
    public ImportOptions Options { get; }

    /// <summary>The columns to read. The others are not touched.</summary>
    public (string Name, Field Field)[] Needed { get; }

    /// <summary>As the file spells it; null if there is none.</summary>
    public string? TextColumn { get; }

    /// <summary>Empty unless the file is a table of categories.</summary>
    public string[] Categories { get; }

    private bool IsNamed(int column, string name) => ColumnName.Same(_names[column], name);

    private bool IsIndex(int column) => _names[column].StartsWith(IndexPrefix, StringComparison.Ordinal);

    private bool IsNestedMetadata(int column) => _fields[column].IsObject && IsNamed(column, "metadata");

    private bool HoldsASet(int column) =>
        (_fields[column].IsArray && (IsNamed(column, "tokens") || IsNamed(column, "indices")))
        || (_fields[column].IsObject && IsNamed(column, "categories"));

    private void RequireUsable(int[] content, bool isTable, Columns columns)
    {
        var listed = $"The columns are {Excerpt.Of(string.Join(", ", _names.Take(100)), 400)}.";
        if (content is [])
        {
            throw BinSketchException.Invalid(
                $"The table has no column left for features. Name one in 'textColumn'. {listed}"
            );
        }

        int[] single = isTable ? [columns.Id, .. content] : [columns.Id, columns.Text];
        foreach (var column in single.Where(i => i >= 0 && !_fields[i].IsSingleValue))
        {
            var fix =
                column == columns.Id
                    ? "Name another in 'idColumn'."
                    : "Name the column of the text in 'textColumn', or this one in 'metadataColumns'.";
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

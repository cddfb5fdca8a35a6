using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Columnar;

/// <summary>What the values of a column are in JSON.</summary>
internal enum ColumnShape
{
    Single,
    List,
    Struct,
    Map,
}

/// <summary>A column or a nested field, as far as its role depends on its type.</summary>
/// <param name="Name">As the file spells it.</param>
/// <param name="Shape">What its values are.</param>
/// <param name="Children">The fields of a struct, or the one element of a list.</param>
internal sealed record StoredColumn(string Name, ColumnShape Shape, StoredColumn[] Children)
{
    public bool IsObject => Shape is ColumnShape.Struct or ColumnShape.Map;

    /// <summary>The dotted paths of the values in it.</summary>
    public IEnumerable<string> Paths => PathsFrom(Name);

    /// <summary>
    /// The numbers, from 0, of the column and of the fields of structs that lead to a single value. Null if a name or
    /// dotted path leads to anything else, or through a list or a map.
    /// </summary>
    public static int[]? FindSingle(StoredColumn[] columns, string path)
    {
        var exact = Array.FindIndex(columns, column => column.Name == path);
        var named = exact >= 0 ? exact : Array.FindIndex(columns, column => ColumnName.Same(column.Name, path));
        if (named >= 0)
        {
            return columns[named].Shape == ColumnShape.Single ? [named] : null;
        }

        var entered = Array.FindIndex(columns, column => column.IsEnteredBy(path));
        return
            columns.ElementAtOrDefault(entered) is { Shape: ColumnShape.Struct } parent
            && FindSingle(parent.Children, JsonPaths.Below(path, parent.Name)!) is { } rest
            ? [entered, .. rest]
            : null;
    }

    /// <summary>Whether a dotted path leads to something inside it. A map may have any key.</summary>
    public bool Holds(string path) =>
        Shape switch
        {
            ColumnShape.List => Children[0].Holds(path),
            ColumnShape.Map => true,
            _ => Array.Exists(Children, child => ColumnName.Same(child.Name, path) || child.IsEnteredBy(path)),
        };

    /// <summary>Whether a dotted path starts with its name, and leads to something inside it.</summary>
    public bool IsEnteredBy(string path) => JsonPaths.Below(path, Name) is { } rest && Holds(rest);

    private IEnumerable<string> PathsFrom(string own) =>
        Shape switch
        {
            ColumnShape.List => Children[0].PathsFrom(own),
            ColumnShape.Struct => Children.SelectMany(child => child.PathsFrom($"{own}.{child.Name}")),
            _ => [own],
        };
}

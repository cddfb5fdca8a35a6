using System.Text;
using System.Text.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Json;

/// <summary>
/// Rewrites a record so that the options for whole fields also reach the fields at dotted paths. An ignored field is
/// removed. For categories, an object into which an option leads is spread into fields such as "meta.lang".
/// </summary>
internal sealed class NestedFields(ImportOptions options)
{
    private readonly string[] _ignored = [.. options.IgnoreColumns.Where(JsonPaths.IsDotted)];
    private readonly string[] _spread = options.Categories ? [.. options.NamedColumns().Where(JsonPaths.IsDotted)] : [];

    public bool IsNeeded => _ignored.Length + _spread.Length > 0;

    public byte[] Rewrite(JsonElement record)
    {
        var kept = _ignored is [] ? record : JsonRecordParser.Tree(Encoding.UTF8.GetBytes(Without(record, _ignored)));
        return ArrayRecords.Compose(
            kept.EnumerateObject()
                .SelectMany(field =>
                    IsSpread(field.Name) ? Spread(field.Name, field.Value) : [(field.Name, field.Value)]
                )
        );
    }

    private static IEnumerable<(string Name, JsonElement Value)> Spread(string path, JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
            ? value.EnumerateObject().SelectMany(field => Spread($"{path}.{field.Name}", field.Value))
            : [(path, value)];

    /// <summary>The JSON of a value without the fields at some paths. Other values stay as they are written.</summary>
    private static string Without(JsonElement value, string[] paths)
    {
        if (paths is [] || value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            return value.GetRawText();
        }

        if (value.ValueKind == JsonValueKind.Array)
        {
            return $"[{string.Join(',', value.EnumerateArray().Select(item => Without(item, paths)))}]";
        }

        var members = value
            .EnumerateObject()
            .Where(field => !paths.Any(path => ColumnName.Same(path, field.Name)))
            .Select(field => $"\"{ArrayRecords.Escape(field.Name)}\":{Without(field.Value, Below(paths, field.Name))}");
        return $"{{{string.Join(',', members)}}}";
    }

    private static string[] Below(string[] paths, string field) =>
        [.. paths.Select(path => JsonPaths.Below(path, field)).OfType<string>()];

    /// <summary>The object "metadata" is metadata as a whole.</summary>
    private bool IsSpread(string field) =>
        Below(_spread, field) is not []
        && !options
            .MetadataColumns.Concat(options.IgnoreColumns)
            .Append("metadata")
            .Any(name => ColumnName.Same(name, field));
}

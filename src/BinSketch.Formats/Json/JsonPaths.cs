using System.Text.Json;
using BinSketch.Features.Text;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Json;

/// <summary>Follows dotted paths into JSON, and through its arrays. A key with a dot in it wins over a path.</summary>
internal static class JsonPaths
{
    /// <summary>Where chat messages and their parts keep their text.</summary>
    private static readonly string[] TextKeys = ["text", "content", "value"];

    public static bool IsDotted(string? path) => path?.Contains('.', StringComparison.Ordinal) == true;

    /// <summary>The rest of a path that leads into a field; null if it does not.</summary>
    public static string? Below(string path, string field) =>
        path.Length > field.Length && path[field.Length] == '.' && ColumnName.Same(path[..field.Length], field)
            ? path[(field.Length + 1)..]
            : null;

    /// <summary>
    /// Adds the values at a path, and returns the field of the object that holds them; null if there are none.
    /// </summary>
    public static string? Collect(JsonElement value, string path, List<JsonElement> found)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return value
                .EnumerateArray()
                .Select(item => Collect(item, path, found))
                .ToList()
                .Find(field => field is not null);
        }

        JsonProperty[] fields = value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];
        if (Array.FindIndex(fields, field => ColumnName.Same(field.Name, path)) is >= 0 and var exact)
        {
            found.Add(fields[exact].Value);
            return fields[exact].Name;
        }

        foreach (var field in fields)
        {
            // A null or an empty list on the way is an empty value, and no mistake in the path.
            if (
                Below(path, field.Name) is { } rest
                && (IsEmpty(field.Value) || Collect(field.Value, rest, found) is not null)
            )
            {
                return field.Name;
            }
        }

        return null;
    }

    /// <summary>The texts of a value, of a list or of messages, with line breaks between them.</summary>
    public static string Text(IEnumerable<JsonElement> values, string path) =>
        string.Join('\n', values.SelectMany(value => TextsOf(value, path)));

    /// <summary>The values at a path as one JSON value: several are a list, and none is null.</summary>
    public static string Json(List<JsonElement> values) =>
        values switch
        {
            [] => "null",
            [var only] => only.GetRawText(),
            _ => $"[{string.Join(',', values.Select(value => value.GetRawText()))}]",
        };

    /// <summary>All of the values at a path as one text, which is empty if they hold nothing.</summary>
    public static string Whole(List<JsonElement> values) =>
        values switch
        {
            _ when values.TrueForAll(IsBlank) => "",
            [{ ValueKind: JsonValueKind.Array } list] => Whole([.. list.EnumerateArray()]),
            [{ ValueKind: not JsonValueKind.Object } only] => Scalar(only),
            _ => JsonSerializer.Serialize(values),
        };

    /// <summary>Lists give tokens. One value alone is given as a text, which may still have to be split.</summary>
    public static Content Items(List<JsonElement> values, string path) =>
        values is [{ ValueKind: JsonValueKind.String or JsonValueKind.Number } only] && !IsDotted(path)
            ? Content.FromText(only.ToString())
            : Content.FromTokens(values.SelectMany(value => ItemsOf(value, path)));

    /// <summary>The paths of the first values in an object, for a message.</summary>
    public static IEnumerable<string> Leaves(JsonElement value, string prefix = "") =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(field => Leaves(field.Value, prefix is "" ? field.Name : $"{prefix}.{field.Name}")),
            JsonValueKind.Array when value.GetArrayLength() > 0 => Leaves(value[0], prefix),
            _ => [prefix],
        };

    private static bool IsEmpty(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null
        || (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0);

    private static bool IsBlank(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().All(IsBlank),
            JsonValueKind.Object => value.EnumerateObject().All(field => IsBlank(field.Value)),
            JsonValueKind.String => string.IsNullOrWhiteSpace(value.GetString()),
            var kind => kind == JsonValueKind.Null,
        };

    private static string Scalar(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

    private static IEnumerable<string> TextsOf(JsonElement value, string path)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return value.ValueKind switch
            {
                JsonValueKind.Array => value.EnumerateArray().SelectMany(item => TextsOf(item, path)),
                JsonValueKind.Null => [],
                _ => [Scalar(value)],
            };
        }

        foreach (var key in TextKeys)
        {
            if (value.TryGetProperty(key, out var text))
            {
                return TextsOf(text, path);
            }
        }

        // An image, or a call of a tool.
        return value.TryGetProperty("type", out _) || value.TryGetProperty("role", out _)
            ? []
            : throw HoldsObjects(value, path, "textColumn");
    }

    private static IEnumerable<string> ItemsOf(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => ItemsOf(item, path)),
            JsonValueKind.Object => throw HoldsObjects(value, path, "itemsColumn"),
            JsonValueKind.Null => [],
            _ => [UnicodeText.ToNfc(Scalar(value))],
        };

    private static BinSketchException HoldsObjects(JsonElement value, string path, string parameter) =>
        BinSketchException.Invalid(
            $"'{Excerpt.Of(path)}' holds an object. Name one of its fields in {Option(parameter)}: "
                + $"{Messages.List(Leaves(value, path).Take(12))}."
        );
}

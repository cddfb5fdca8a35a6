using System.Text.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Json;

/// <summary>
/// The id and content of a record whose options name more than one plain field. That needs the record as a tree.
/// </summary>
internal sealed class PathSelection
{
    public PathSelection(JsonElement record, ImportOptions options)
    {
        // A key may be the id too, and the parser leaves the fields of the content alone.
        var keyAsId = options.ReadsKeys ? options.TextColumns.FirstOrDefault(IsId) : null;
        if (
            (options.IdColumn ?? keyAsId) is { } id
            && Collect(record, id, ColumnRole.Id) is [{ ValueKind: JsonValueKind.String or JsonValueKind.Number } value]
        )
        {
            Id = value.ToString();
        }

        if (options.ItemsColumn is { } items)
        {
            Content = JsonPaths.Items(
                Collect(record, items, ColumnRole.Items) ?? throw Missing(record, items, "itemsColumn"),
                items
            );
        }
        else if (options.ReadsKeys)
        {
            var keys = options.TextColumns.Select(path =>
                JsonPaths.Whole(Collect(record, path, ColumnRole.Text) ?? [])
            );
            Content = Content.FromCells([.. keys]);
        }
        else if (options.TextColumn is { } first)
        {
            // A record may lack some of several columns, as it may have no title.
            var texts = options
                .TextColumns.Select(path =>
                    Collect(record, path, ColumnRole.Text) is { } found ? JsonPaths.Text(found, path) : null
                )
                .OfType<string>()
                .ToArray();
            Content = texts is [] ? throw Missing(record, first, "textColumn") : Content.FromCells(texts);
        }
    }

    public string? Id { get; }

    public Content? Content { get; }

    /// <summary>The paths that the record has.</summary>
    public List<FileColumn> Found { get; } = [];

    /// <summary>The fields that hold the content, and so are no metadata.</summary>
    public List<string> ContentFields { get; } = [];

    public static bool IsNeeded(ImportOptions options) =>
        options.ItemsColumn is not null
        || options.TextColumns.Count > 1
        || options.ReadsKeys
        || options.TextColumns.Append(options.IdColumn).Any(JsonPaths.IsDotted);

    public static BinSketchException Missing(JsonElement record, string path, string parameter) =>
        BinSketchException.Invalid(
            $"The record has no '{Excerpt.Of(path)}'. Add it, or correct {Option(parameter)}. {Fields(record)}"
        );

    public static string Fields(JsonElement record) =>
        record.GetPropertyCount() == 0
            ? "It has no fields."
            : $"Its fields are {Messages.List(JsonPaths.Leaves(record).Take(20))}.";

    private static bool IsId(string name) => ColumnName.Same(name, ColumnName.Id);

    private List<JsonElement>? Collect(JsonElement record, string path, ColumnRole role)
    {
        List<JsonElement> values = [];
        if (JsonPaths.Collect(record, path, values) is not { } field)
        {
            return null;
        }

        Found.Add(new(path, role));
        if (role != ColumnRole.Id && !ColumnName.Same(field, "metadata"))
        {
            ContentFields.Add(field.Trim());
        }

        return values;
    }
}

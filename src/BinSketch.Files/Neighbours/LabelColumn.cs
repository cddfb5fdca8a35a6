using BinSketch.Formats.Readers;

namespace BinSketch.Files.Neighbours;

/// <summary>Takes the labels out of a file's records, whether they were read as metadata or as a category.</summary>
/// <param name="name">The column or field, in any letter case.</param>
internal sealed class LabelColumn(string name)
{
    private string[]? _firstColumns;

    public string Name => name;

    /// <summary>Returns the content without the label, and the label; null if it is missing or empty.</summary>
    public (Content Content, string? Label) Split(Document document)
    {
        var content = document.Content;
        var categories = content.Categories ?? [];
        string[] keys = [.. document.Metadata?.ToElement().EnumerateObject().Select(member => member.Name) ?? []];
        _firstColumns ??= [.. keys, .. categories.Select(category => category.Key)];

        var label = Array.Find(keys, IsLabel) is { } key ? document.Metadata!.TextOf(key) : null;
        var column = Array.FindIndex(categories, category => IsLabel(category.Key));
        if (column >= 0)
        {
            label = categories[column].Value;
            content = Content.FromCategories(categories.Where(category => !IsLabel(category.Key)));
        }

        return (content, string.IsNullOrEmpty(label) ? null : label);
    }

    /// <summary>The error for a file in which no record had a label.</summary>
    public BinSketchException NotFound()
    {
        var columns = _firstColumns is [_, ..]
            ? $"The first record has {Excerpt.Of(string.Join(", ", _firstColumns), 400)}."
            : "Labels come from a column of a table, a field of JSON, or the start of a LIBSVM line.";
        return BinSketchException.Invalid(
            $"No record has a label in '{Excerpt.Of(name)}'. Name their column with --label-column. {columns}"
        );
    }

    private bool IsLabel(string column) => ColumnName.Same(column, name);
}

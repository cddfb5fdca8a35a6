using BinSketch.Formats;
using BinSketch.Formats.Json;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>Takes the labels out of a file's records, whether they were read as metadata or as a category.</summary>
/// <param name="name">The column, field or dotted path, in any letter case.</param>
internal sealed class LabelColumn(string name)
{
    /// <summary>
    /// Naming the column tells detection that the file is a table with a header. Returns null if it is no table, or
    /// has no such column. Any other fault shows again when the file is opened without it.
    /// </summary>
    public DataFile? TryOpen(FileContent content, ImportOptions reading, CancellationToken cancellation)
    {
        var naming = reading with { MetadataColumns = [.. reading.MetadataColumns, name] };
        if (!JsonPaths.IsDotted(name))
        {
            return Open(content, naming);
        }

        // The readers follow the path of a kept column, even into the field that holds the text.
        var keeping = content with { Limits = content.Limits with { DropsMetadata = true, KeptColumns = [name] } };
        return Open(keeping, naming) ?? Open(keeping, reading);

        DataFile? Open(FileContent file, ImportOptions options)
        {
            try
            {
                return file.OpenRecords(options, cancellation);
            }
            catch (BinSketchException)
            {
                return null;
            }
        }
    }

    /// <summary>Returns the content without the label, and the label; null if it is missing or empty.</summary>
    public (Content Content, string? Label) Split(Document document)
    {
        var content = document.Content;
        var categories = content.Categories ?? [];
        var label = KeysOf(document).FirstOrDefault(IsLabel) is { } key ? document.Metadata!.TextOf(key) : null;
        var column = Array.FindIndex(categories, category => IsLabel(category.Key));
        if (column >= 0)
        {
            label = categories[column].Value;
            content = Content.FromCategories(categories.Where(category => !IsLabel(category.Key)));
        }

        return (content, string.IsNullOrEmpty(label) ? null : label);
    }

    /// <summary>The error for a file in which no record had a label.</summary>
    public BinSketchException NotFound(Document? first)
    {
        string[] names = [.. KeysOf(first), .. first?.Content.Categories?.Select(category => category.Key) ?? []];
        var columns = names is [_, ..]
            ? $"The first record has {Excerpt.Of(string.Join(", ", names), 400)}."
            : "Labels come from a column of a table, a field of JSON, or the start of a LIBSVM line.";
        return BinSketchException.Invalid(
            $"No record has a label in '{Excerpt.Of(name)}'. "
                + $"Name their column with {Option("labelColumn")}. {columns}"
        );
    }

    private static IEnumerable<string> KeysOf(Document? document) =>
        document?.Metadata?.ToElement().EnumerateObject().Select(member => member.Name) ?? [];

    private bool IsLabel(string column) => ColumnName.Same(column, name);
}

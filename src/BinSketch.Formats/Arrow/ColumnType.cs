using System.Text.Json;
using Apache.Arrow;
using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Arrow;

/// <summary>One fact on what a file's stored values mean. Files are joined only if all their facts agree.</summary>
/// <param name="Subject">What it is about, as a message names it.</param>
/// <param name="Value">The fact.</param>
/// <param name="IsOptional">Whether it agrees with a file that says nothing on the subject.</param>
internal sealed record ColumnType(string Subject, string Value, bool IsOptional = false)
{
    /// <summary>The key of the metadata in which Hugging Face describes the columns.</summary>
    public const string HuggingFaceKey = "huggingface";

    /// <summary>The categories of an ordered dictionary, in their order.</summary>
    public static ColumnType OfCategories(Field field, ArrayData column)
    {
        var writer = new ArrayWriter(new(textColumn: null, new ReadLimits()));
        var categories = Enumerable
            .Range(0, column.Dictionary.Length)
            .Select(row => ValueWriter.AsText(json => writer.Write(json, field, column.Dictionary, row)));
        var order = ArrowErrors.Guard(() => string.Join(" < ", categories));
        return new($"the order of the categories of '{field.Name}'", order, IsOptional: true);
    }

    /// <summary>The names that the integers of each ClassLabel column stand for.</summary>
    public static List<ColumnType> OfClassLabels(string? huggingFace)
    {
        try
        {
            var features = JsonElement.Parse(huggingFace ?? "{}").GetProperty("info").GetProperty("features");
            return
            [
                .. features
                    .EnumerateObject()
                    .Where(feature => feature.Value.ValueKind == JsonValueKind.Object && IsClassLabel(feature.Value))
                    .Select(feature => new ColumnType(
                        $"the list of the labels of '{feature.Name}'",
                        string.Join(", ", feature.Value.GetProperty("names").EnumerateArray()),
                        IsOptional: true
                    )),
            ];
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return [];
        }

        static bool IsClassLabel(JsonElement feature) =>
            feature.TryGetProperty("_type", out var type) && type.ToString() == "ClassLabel";
    }

    /// <summary>The first disagreement between two files; null if there is none.</summary>
    public static string? Mismatch(ColumnType[] first, ColumnType[] second)
    {
        var (own, other) = (first.ToLookup(type => type.Subject), second.ToLookup(type => type.Subject));
        foreach (var type in first.Concat(second))
        {
            var (a, b) = (ValueIn(own[type.Subject]), ValueIn(other[type.Subject]));
            if (a != b && !(type.IsOptional && (a is "" || b is "")))
            {
                return $"{Excerpt.Of(type.Subject, 200)} is ({Shown(a)}) in the first, and ({Shown(b)}) in the second";
            }
        }

        return null;

        static string ValueIn(IEnumerable<ColumnType> types) => string.Join("; ", types.Select(type => type.Value));

        static string Shown(string value) => value is "" ? "missing" : Excerpt.Of(value, 200);
    }
}

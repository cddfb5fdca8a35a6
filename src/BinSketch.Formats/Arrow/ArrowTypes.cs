using Apache.Arrow;
using Apache.Arrow.Types;
using BinSketch.Formats.Columnar;

namespace BinSketch.Formats.Arrow;

/// <summary>Answers questions about the fields of an Arrow schema.</summary>
internal static class ArrowTypes
{
    private const string ExtensionPrefix = "ARROW:extension:";

    public static bool IsOrdered(Field field) => field.DataType is DictionaryType { Ordered: true };

    public static bool HasDictionary(Field field) =>
        field.DataType is DictionaryType || (field.DataType is NestedType nested && nested.Fields.Any(HasDictionary));

    public static string? ExtensionOf(Field field) => field.Metadata?.GetValueOrDefault($"{ExtensionPrefix}name");

    public static StoredColumn ToStored(Field field) => ToStored(field.Name, field.DataType);

    /// <summary>Two fields that read the same here give the same values the same meaning.</summary>
    /// <param name="field">The field.</param>
    /// <param name="withLayout">
    /// Whether their buffers must be alike too. Parquet stores a string, a large string and a view in the same way.
    /// </param>
    public static string Describe(Field field, bool withLayout)
    {
        var extension = field
            .Metadata?.Where(pair => pair.Key.StartsWith(ExtensionPrefix, StringComparison.Ordinal))
            .OrderByDescending(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => pair.Value);
        var nullability = withLayout && !field.IsNullable ? "not null" : "";
        string[] words = [Describe(field.DataType, withLayout), nullability, .. extension ?? []];
        return string.Join(' ', words.Where(word => word is not (null or "")));
    }

    private static StoredColumn ToStored(string name, IArrowType type) =>
        type switch
        {
            DictionaryType dictionary => ToStored(name, dictionary.ValueType),
            RunEndEncodedType runs => ToStored(name, runs.ValuesDataType),
            MapType => new(name, ColumnShape.Map, []),
            StructType fields => new(name, ColumnShape.Struct, [.. fields.Fields.Select(ToStored)]),
            NestedType list and not UnionType => new(name, ColumnShape.List, [ToStored(list.Fields[0])]),
            _ => new(name, ColumnShape.Single, []),
        };

    private static string Describe(IArrowType type, bool withLayout)
    {
        var children = (type as NestedType)?.Fields.Select(field =>
            (type is StructType or UnionType ? $"{field.Name}: " : "") + Describe(field, withLayout)
        );
        var name = type switch
        {
            LargeStringType or StringViewType when !withLayout => StringType.Default.Name,
            LargeBinaryType or BinaryViewType when !withLayout => BinaryType.Default.Name,
            LargeListType or ListViewType or LargeListViewType when !withLayout => "list",
            DictionaryType dictionary => $"{(dictionary.Ordered ? "ordered " : "")}dictionary of "
                + $"{Describe(dictionary.ValueType, withLayout)} by {dictionary.IndexType.Name}",
            TimestampType stamp => $"timestamp[{stamp.Unit} {stamp.Timezone}".TrimEnd() + "]",
            TimeBasedType time => $"{time.Name}[{time.Unit}]",
            IntervalType interval => $"interval[{interval.Unit}]",
            Decimal32Type number => $"{type.Name}({number.Precision}, {number.Scale})",
            Decimal64Type number => $"{type.Name}({number.Precision}, {number.Scale})",
            Decimal128Type number => $"{type.Name}({number.Precision}, {number.Scale})",
            Decimal256Type number => $"{type.Name}({number.Precision}, {number.Scale})",
            FixedSizeBinaryType bytes => $"{type.Name}({bytes.ByteWidth})",
            FixedSizeListType list => $"{type.Name}({list.ListSize})",
            MapType { KeySorted: true } => "sorted map",
            UnionType union => $"{union.Mode} union({string.Join(", ", union.TypeIds)})",
            _ => type.Name,
        };
        return children is null ? name : $"{name}<{string.Join(", ", children)}>";
    }
}

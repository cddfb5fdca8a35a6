using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BinSketch.Formats.Columnar;

/// <summary>
/// The RangeIndex of a data frame. pandas stores no column for it, only its start and step in the file's metadata, so
/// the labels are lost with the first row that is dropped.
/// </summary>
internal sealed class PandasIndex
{
    /// <summary>The key of the metadata.</summary>
    public const string Key = "pandas";

    private const string UnnamedPrefix = "__index_level_";

    private readonly string _metadata;

    private PandasIndex(string metadata, JsonNode range, long rows, string[] columns)
    {
        _metadata = metadata;
        var start = range["start"]!.GetValue<long>();
        var stop = range["stop"]!.GetValue<long>();
        var step = range["step"]!.GetValue<long>();
        Name = range["name"]?.ToString();
        IsDefault = Name is null && start == 0 && step == 1;

        // Like pyarrow, trust only a range with a label for each row. A partition has that of the whole frame.
        var length = step == 0 ? -1 : ((Int128)stop - start + step - Math.Sign(step)) / step;
        var column = Name is null || columns.Contains(Name) ? $"{UnnamedPrefix}0__" : Name;
        if (length == rows && !columns.Contains(column))
        {
            Column = new(column, ImpliedType.Int64, start.ToString(CultureInfo.InvariantCulture), step);
        }
    }

    public string? Name { get; }

    /// <summary>Whether it only counts the rows from 0, as pandas does anyway.</summary>
    public bool IsDefault { get; }

    /// <summary>Its labels; null if it does not belong to the file's rows.</summary>
    public ImpliedColumn? Column { get; }

    /// <summary>Whether pandas gave this name to a column that holds an index without a name.</summary>
    public static bool IsUnnamed(string column) => column.StartsWith(UnnamedPrefix, StringComparison.Ordinal);

    /// <summary>Null unless the metadata describes a RangeIndex.</summary>
    public static PandasIndex? Find(string? metadata, long rows, string[] columns)
    {
        try
        {
            return
                JsonNode.Parse(metadata ?? "null") is JsonObject root
                && root["columns"] is JsonArray
                && root["index_columns"] is JsonArray and [JsonObject range]
                && range["kind"]?.ToString() == "range"
                && (range["start"], range["stop"], range["step"]) is (not null, not null, not null)
                ? new(metadata!, range, rows, columns)
                : null;
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The metadata of a file that stores the <see cref="Column"/>.</summary>
    public string MetadataWithColumn()
    {
        var root = JsonNode.Parse(_metadata)!;
        var described = new JsonObject
        {
            ["name"] = root["index_columns"]![0]!["name"]?.DeepClone(),
            ["field_name"] = Column!.Name,
            ["pandas_type"] = "int64",
            ["numpy_type"] = "int64",
            ["metadata"] = null,
        };
        root["columns"]!.AsArray().Add(described);
        root["index_columns"] = new JsonArray(Column.Name);
        return root.ToJsonString();
    }

    /// <summary>The metadata of a file that has no index.</summary>
    public string MetadataWithoutIndex()
    {
        var root = JsonNode.Parse(_metadata)!;
        root["index_columns"] = new JsonArray();
        return root.ToJsonString();
    }
}

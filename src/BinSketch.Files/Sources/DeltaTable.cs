using System.Text.Json;
using BinSketch.Formats.Columnar;

namespace BinSketch.Files.Sources;

/// <summary>
/// The files of a Delta table's latest version. Its folder also holds the files of earlier versions, and with them the
/// rows that were deleted.
/// </summary>
internal sealed class DeltaTable
{
    /// <summary>The features that change nothing in how the listed files are read, or whose use is checked.</summary>
    private static readonly string[] KnownFeatures =
    [
        "columnMapping",
        "deletionVectors",
        "timestampNtz",
        "typeWidening",
        "v2Checkpoint",
        "vacuumProtocolCheck",
        "variantType",
    ];

    private readonly string _folder;

    /// <summary>The action that added each file, by the file's path.</summary>
    private readonly Dictionary<string, JsonElement> _files = [];
    private JsonElement _metadata;
    private JsonElement _protocol;

    private DeltaTable(string folder) => _folder = folder;

    public static bool IsAt(string folder) => Directory.Exists(Path.Join(folder, DeltaLog.FolderName));

    /// <summary>Throws if the log is damaged, or the table uses a feature that is not supported.</summary>
    public static List<ListedShard> Shards(string folder, CancellationToken cancellation)
    {
        var table = new DeltaTable(folder);
        try
        {
            foreach (var actions in DeltaLog.Versions(folder, cancellation))
            {
                table.Apply(actions);
            }

            table.RequireSupported();
            var columns = table.PartitionColumns();
            return [.. table._files.Select(file => table.ShardOf(file.Key, file.Value, columns))];
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            var reason = error is InvalidDataException ? error.Message : "An entry is malformed or missing.";
            throw BinSketchException.Invalid(
                $"The log of the Delta table '{folder}' is cut off or damaged. Copy all of the table again. ({reason})"
            );
        }
    }

    /// <summary>Null if the member is missing or null, as those of the other actions are in a checkpoint.</summary>
    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static string PathOf(JsonElement action) => Uri.UnescapeDataString(action.GetProperty("path").ToString());

    private static ImpliedType TypeOf(string name) =>
        name switch
        {
            "byte" or "short" or "integer" => ImpliedType.Int32,
            "long" => ImpliedType.Int64,
            "boolean" => ImpliedType.Boolean,
            "date" => ImpliedType.Date,
            _ => ImpliedType.String,
        };

    /// <summary>The actions of one version have no order, and may remove a file and add it again.</summary>
    private void Apply(IEnumerable<JsonElement> actions)
    {
        List<JsonElement> added = [];
        foreach (var action in actions)
        {
            _metadata = Member(action, "metaData") ?? _metadata;
            _protocol = Member(action, "protocol") ?? _protocol;
            if (Member(action, "add") is { } add)
            {
                added.Add(add);
            }

            if (Member(action, "remove") is { } remove)
            {
                _files.Remove(PathOf(remove));
            }

            if (Member(action, "sidecar") is not null)
            {
                throw Unsupported("V2 checkpoints");
            }
        }

        added.ForEach(add => _files[PathOf(add)] = add);
    }

    private void RequireSupported()
    {
        if (_protocol.GetProperty("minReaderVersion").GetInt32() is > 3 and var version)
        {
            throw Unsupported($"version {version} of the reader protocol");
        }

        var features = Member(_protocol, "readerFeatures")?.EnumerateArray().Select(feature => feature.ToString());
        if (features?.Except(KnownFeatures).FirstOrDefault() is { } unknown)
        {
            throw Unsupported($"the feature '{Excerpt.Of(unknown)}'");
        }

        var mapping = Member(_metadata, "configuration") is { } settings
            ? Member(settings, "delta.columnMapping.mode")?.ToString()
            : null;
        if (mapping is not (null or "none"))
        {
            throw Unsupported("column mapping");
        }

        if (_files.Values.Any(add => Member(add, "deletionVector") is not null))
        {
            throw Unsupported("deletion vectors");
        }
    }

    private List<(string Name, ImpliedType Type)> PartitionColumns()
    {
        var fields = JsonElement.Parse(_metadata.GetProperty("schemaString").ToString()).GetProperty("fields");
        var names = _metadata.GetProperty("partitionColumns").EnumerateArray().Select(name => name.ToString());
        return [.. names.Select(name => (name, TypeOf(FieldNamed(name).GetProperty("type").ToString())))];

        JsonElement FieldNamed(string name) =>
            fields.EnumerateArray().First(field => field.GetProperty("name").ValueEquals(name));
    }

    private ListedShard ShardOf(string name, JsonElement add, List<(string Name, ImpliedType Type)> columns)
    {
        if (
            Uri.IsWellFormedUriString(add.GetProperty("path").ToString(), UriKind.Absolute)
            || !ListedShard.IsBelow(name)
        )
        {
            throw Unsupported("files outside its folder, as a shallow clone does");
        }

        return new(Path.GetFullPath(Path.Join(_folder, name)), [.. columns.Select(ValueOf)]);

        // The protocol reads an empty string as null, whatever the type.
        ImpliedColumn ValueOf((string Name, ImpliedType Type) column)
        {
            var value = Member(add.GetProperty("partitionValues"), column.Name)?.ToString();
            return value is null or "" || ImpliedColumn.Fits(column.Type, value)
                ? new(column.Name, column.Type, value is "" ? null : value)
                : throw new InvalidDataException($"'{Excerpt.Of(value)}' does not fit '{Excerpt.Of(column.Name)}'.");
        }
    }

    private BinSketchException Unsupported(string feature) =>
        BinSketchException.Invalid(
            $"The Delta table '{_folder}' cannot be read here, because it uses {feature}. Export the table as Parquet, "
                + "and name that."
        );
}

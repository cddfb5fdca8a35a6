using BinSketch.Formats.Columnar;

namespace BinSketch.Files.Sources;

/// <summary>
/// Reads and writes the paths of Hive's layout, in which a folder such as lang=en stands for a column.
/// </summary>
internal static class HivePartitions
{
    private const string Missing = "__HIVE_DEFAULT_PARTITION__";

    public static bool IsPartition(string folderName) => folderName.IndexOf('=', StringComparison.Ordinal) > 0;

    /// <summary>
    /// The partitions of some files, which all get the same columns. A column is of integers if all its values are
    /// written as such, so 007 stays a string.
    /// </summary>
    /// <param name="names">Paths below one folder, with / on every system.</param>
    public static List<ImpliedColumn[]> Of(IEnumerable<string> names)
    {
        var files = names.Select(ValuesOf).ToList();
        var columns = files
            .SelectMany(values => values)
            .GroupBy(pair => pair.Key, pair => pair.Value)
            .Select(column => (Name: column.Key, Type: TypeOf([.. column.OfType<string>()])))
            .ToList();
        return files.ConvertAll(values =>
            columns
                .Select(column => new ImpliedColumn(column.Name, column.Type, values.GetValueOrDefault(column.Name)))
                .ToArray()
        );
    }

    /// <summary>A file's path if it names these partitions, and otherwise a path for the file that does.</summary>
    public static string PathFor(string name, IReadOnlyList<ImpliedColumn> partitions)
    {
        var named = ValuesOf(name);
        if (partitions.All(column => named.TryGetValue(column.Name, out var value) && value == column.Value))
        {
            return name;
        }

        var folders = partitions.Select(column =>
            $"{Uri.EscapeDataString(column.Name)}={Uri.EscapeDataString(column.Value ?? Missing)}"
        );
        var others = name.Split('/')[..^1].Where(folder => !IsPartition(folder));
        return string.Join('/', [.. others, .. folders, Path.GetFileName(name)]);
    }

    private static OrderedDictionary<string, string?> ValuesOf(string name)
    {
        OrderedDictionary<string, string?> values = [];
        foreach (var pair in name.Split('/')[..^1].Where(IsPartition).Select(folder => folder.Split('=', 2)))
        {
            values[Uri.UnescapeDataString(pair[0])] = pair[1] == Missing ? null : Uri.UnescapeDataString(pair[1]);
        }

        return values;
    }

    private static ImpliedType TypeOf(HashSet<string> values)
    {
        ImpliedType[] integers = values.Count > 0 ? [ImpliedType.Int32, ImpliedType.Int64] : [];
        return integers.FirstOrDefault(
            type => values.All(value => ImpliedColumn.Fits(type, value)),
            ImpliedType.String
        );
    }
}

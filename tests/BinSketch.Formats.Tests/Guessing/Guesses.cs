using System.Globalization;
using System.Text;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Opens the file of a test case, and writes what was guessed in the short form that cases use.</summary>
internal static class Guesses
{
    /// <param name="target">The file's name, and after a '?' its options as in a URL.</param>
    /// <param name="content">The file's text.</param>
    public static DataFile Open(string target, string content) => Open(target, Encoding.UTF8.GetBytes(content));

    public static DataFile Open(string target, byte[] content)
    {
        var parts = target.Split('?', '&');
        return Files.Open(content, parts.Skip(1).Aggregate(new ImportOptions(), With), name: parts[0]);
    }

    /// <summary>The format, and any delimiter in brackets: "csv[;]".</summary>
    public static string Dialect(this DataFile file) =>
        file.Delimiter is null ? NameOf(file.Format) : $"{NameOf(file.Format)}[{file.Delimiter}]";

    /// <summary>The format, and the columns of each role: "csv id(id) text(body) metadata(lang, year)".</summary>
    public static string Roles(this DataFile file)
    {
        var roles = file
            .Columns.GroupBy(column => column.Role, column => column.Name)
            .OrderBy(names => names.Key)
            .Select(names => $"{NameOf(names.Key)}({string.Join(", ", names)})");
        return string.Join(' ', roles.Prepend(NameOf(file.Format)));
    }

    /// <summary>The code, and the remedies in their order: "ambiguousFile: header=false textColumn".</summary>
    public static string Advice(this Notice notice)
    {
        var remedies = notice.Remedies.Select(remedy =>
            remedy.Value is null ? remedy.Option : $"{remedy.Option}={remedy.Value}"
        );
        return string.Join(' ', remedies.Prepend($"{notice.Code}:"));
    }

    private static string NameOf(Enum value) => Wording.NameOf(value);

    private static ImportOptions With(ImportOptions options, string parameter) =>
        parameter.Split('=') switch
        {
            ["format", var name] => options with { Format = Enum.Parse<FileFormat>(name, ignoreCase: true) },
            ["delimiter", var delimiter] => options with { Delimiter = delimiter },
            ["header", var flag] => options with { Header = bool.Parse(flag) },
            ["headerRow", var row] => options with { HeaderRow = int.Parse(row, CultureInfo.InvariantCulture) },
            ["ids", var flag] => options with { Ids = bool.Parse(flag) },
            ["categories", var flag] => options with { Categories = bool.Parse(flag) },
            ["transpose", var flag] => options with { Transpose = bool.Parse(flag) },
            ["idPrefix", var prefix] => options with { IdPrefix = prefix },
            ["sheet", var name] => options with { Sheet = name },
            ["idColumn", var name] => options with { IdColumn = name },
            ["itemsColumn", var name] => options with { ItemsColumn = name },
            ["textColumn", var name] => options with { TextColumns = [.. options.TextColumns, name] },
            ["ignoreColumn", var name] => options with { IgnoreColumns = [.. options.IgnoreColumns, name] },
            ["metadataColumns", var name] => options with { MetadataColumns = [.. options.MetadataColumns, name] },
            _ => throw new ArgumentException($"The cases know no option '{parameter}'.", nameof(parameter)),
        };
}

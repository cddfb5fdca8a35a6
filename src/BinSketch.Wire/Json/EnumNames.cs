using System.Text.Json;

namespace BinSketch.Wire.Json;

/// <summary>
/// Reads the names of an enum in any letter case, with or without '_' and '-'. A number is never a name.
/// </summary>
internal static class EnumNames
{
    /// <summary>The names in camelCase, as answers write them.</summary>
    public static IReadOnlyList<string> Of<T>()
        where T : struct, Enum => Table<T>.Names;

    /// <summary>The name of one value in camelCase; for an undefined value, its number.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>Reads a name. <paramref name="kind"/> is what an error calls it, such as "measure".</summary>
    public static T Parse<T>(string text, string kind)
        where T : struct, Enum
    {
        var bare = text.Replace("_", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);
        for (var i = 0; i < Table<T>.Names.Length; i++)
        {
            if (bare.Equals(Table<T>.Names[i], StringComparison.OrdinalIgnoreCase))
            {
                return Table<T>.Values[i];
            }
        }

        throw Suggestion.Unknown(kind, text, Table<T>.Names);
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Names = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];
    }
}

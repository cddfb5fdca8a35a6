using BinSketch.Features.Text;

namespace BinSketch.Formats.Readers;

/// <summary>The names of columns and of JSON fields, which are found in any letter case and with any padding.</summary>
internal static class ColumnName
{
    public const string Id = "id";
    public const string Text = "text";

    public static string Clean(string name) => UnicodeText.ToNfc(name.Trim());

    public static bool Same(string a, string b) => Clean(a).Equals(Clean(b), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The index of a column that the caller asked to keep. Throws, and lists the columns, if it is missing.
    /// </summary>
    public static int RequireKept(string name, string[] columns)
    {
        var index = Array.FindIndex(columns, column => Same(column, name));
        if (index >= 0)
        {
            return index;
        }

        var known = columns is [] ? "Its format has no columns." : $"Its columns are {Messages.List(columns)}.";
        throw BinSketchException.Invalid($"The file has no column '{Excerpt.Of(name)}'. {known}");
    }
}

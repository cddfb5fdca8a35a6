namespace BinSketch.Formats.Tagged;

/// <summary>A column that every file of a tagged format has.</summary>
/// <param name="Name">The same in all formats that have such a column.</param>
/// <param name="Tags">The tags that it is read from, the preferred first. They are other names for it.</param>
/// <param name="CellOf">Gives a record's cell.</param>
internal sealed record NamedColumn(string Name, string[] Tags, Func<TaggedRecord, string> CellOf)
{
    /// <summary>A column of one value.</summary>
    public static NamedColumn First(string name, params string[] tags) => new(name, tags, record => record.First(tags));

    /// <summary>A column of all the values of a tag.</summary>
    public static NamedColumn All(string name, params string[] tags) => new(name, tags, record => record.All(tags));
}

namespace BinSketch.Formats.Tagged;

/// <summary>Reads the records of a tagged file from its start. Throws if the file is cut off.</summary>
internal delegate IEnumerable<TaggedRecord> TaggedRecordSource(CancellationToken cancellation);

/// <summary>A record whose values each have a tag. A tag may occur several times.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="LastLine">Where it ends, with any empty lines that set it off from the next record.</param>
/// <param name="Fields">In the file's order. The values are decoded and trimmed, and none is empty.</param>
internal sealed record TaggedRecord(long Line, long LastLine, List<(string Tag, string Value)> Fields)
{
    /// <summary>What stands between the values of a repeated tag in a cell.</summary>
    public const string Separator = "; ";

    /// <summary>Why the record cannot be read; null if it can.</summary>
    public string? Error { get; init; }

    /// <summary>The offsets of its first byte and of the byte after its last, if it is not cut by lines.</summary>
    public (long Start, long End) Extent { get; init; }

    public IEnumerable<string> ValuesOf(string tag) =>
        Fields.Where(field => field.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase)).Select(field => field.Value);

    /// <summary>The first value of the first of some tags that the record has; empty if it has none.</summary>
    public string First(params string[] tags) => tags.SelectMany(ValuesOf).FirstOrDefault("");

    /// <summary>All values of the first of some tags that the record has; empty if it has none.</summary>
    public string All(params string[] tags) =>
        tags.Select(tag => string.Join(Separator, ValuesOf(tag))).FirstOrDefault(cell => cell.Length > 0, "");
}

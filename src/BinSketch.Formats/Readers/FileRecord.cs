using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>One record of a file: either a document or an error.</summary>
/// <param name="Line">
/// The physical line, from 1, where the record starts. For a matrix, the first line that gives it an entry, or else the
/// line of the sizes.
/// </param>
/// <param name="LastLine">Where it ends. The records of a JSON array or a matrix may share lines.</param>
/// <param name="Document">Always has an id. Null if there is an error.</param>
/// <param name="Fault">The cause and the fix, without the line.</param>
internal readonly record struct FileRecord(long Line, long LastLine, Document? Document, Wording? Fault)
{
    public string? Error => Fault?.ToString();

    /// <summary>
    /// With <see cref="ReadLimits.KeepsCells"/>, the columns' names and values, if the record is a row.
    /// </summary>
    public KeyValuePair<string, string>[]? Cells { get; init; }

    /// <summary>
    /// The characters of its cells that are no placeholders, or without cells, the characters or items of its content.
    /// </summary>
    public long Length =>
        Cells?.Sum(cell => Placeholders.Includes(cell.Value) ? 0L : cell.Value.Length) ?? Document?.Content.Length ?? 0;

    /// <summary>A record that was read. Without an id of its own, it gets the prefix and its number.</summary>
    public static FileRecord Of(long line, long lastLine, Document document, string idPrefix, long number) =>
        new(line, lastLine, document.Id is null ? document with { Id = $"{idPrefix}{number}" } : document, null);
}

using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>Takes the keys out of records that were read with <see cref="ImportOptions.ReadsKeys"/>.</summary>
internal static class RecordKeys
{
    private static readonly Content WithKey = Content.FromIndices(0);
    private static readonly Content WithoutKey = Content.FromIndices();

    /// <summary>
    /// Returns the values of the key, without case and surrounding spaces. The record becomes a set of one feature, or
    /// an empty set if any value is missing, so that it equals nothing.
    /// </summary>
    public static (FileRecord Record, string[] Key) Split(FileRecord record)
    {
        if (record.Document is not { } document)
        {
            return (record, []);
        }

        var cells = document.Content.Cells ?? [document.Content.Text ?? ""];
        var key = Array.ConvertAll(cells, cell => ColumnName.Clean(cell).ToUpperInvariant());
        var isComplete = !key.Contains("");
        var content = isComplete ? WithKey : WithoutKey;
        return (record with { Document = document with { Content = content } }, isComplete ? key : []);
    }
}

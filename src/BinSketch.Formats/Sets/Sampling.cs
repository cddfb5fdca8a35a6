using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Sets;

/// <summary>Reads a file's first records, to guess from.</summary>
internal static class Sampling
{
    private const int MaxRecords = 1000;
    private const int MaxLength = 1 << 20;

    /// <summary>Bad records are left out, and a fault ends the sample: reading the file will report both.</summary>
    public static List<Document> Of(IRecordReader reader, CancellationToken cancellation)
    {
        List<Document> sample = [];
        long length = 0;
        using var records = reader.Read("", cancellation).Take(MaxRecords).GetEnumerator();
        while (length < MaxLength && TryMove(records))
        {
            if (records.Current.Document is { Content: var content } document)
            {
                sample.Add(document);
                length += content.Length + (content.Categories?.Sum(cell => (long)(cell.Value?.Length ?? 0)) ?? 0);
            }
        }

        return sample;
    }

    private static bool TryMove(IEnumerator<FileRecord> records)
    {
        try
        {
            return records.MoveNext();
        }
        catch (BinSketchException)
        {
            return false;
        }
    }
}

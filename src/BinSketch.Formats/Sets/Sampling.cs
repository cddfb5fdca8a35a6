using System.Runtime.ExceptionServices;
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
        using var records = reader.Read("", cancellation).GetEnumerator();
        return [.. Take(records).Records.Select(record => record.Document).OfType<Document>()];
    }

    /// <summary>Takes the next records, bad ones too, and the fault that ended them early, if any.</summary>
    public static (List<FileRecord> Records, ExceptionDispatchInfo? Fault) Take(IEnumerator<FileRecord> records)
    {
        List<FileRecord> sample = [];
        long length = 0;
        try
        {
            while (sample.Count < MaxRecords && length < MaxLength && records.MoveNext())
            {
                sample.Add(records.Current);
                length += LengthOf(records.Current);
            }
        }
        catch (BinSketchException error)
        {
            return (sample, ExceptionDispatchInfo.Capture(error));
        }

        return (sample, null);
    }

    private static long LengthOf(FileRecord record) =>
        record.Length + (record.Document?.Content.Categories?.Sum(cell => (long)(cell.Value?.Length ?? 0)) ?? 0);
}

using BinSketch.Features;
using BinSketch.Formats;
using BinSketch.Formats.Readers;

namespace BinSketch.Experiments.Data;

/// <summary>A file in any format that the service imports, and how to read it.</summary>
internal sealed record Source(string Path, ImportOptions Import, TextOptions Text, int MaxDocuments)
{
    /// <summary>
    /// Leaves out empty sets, for which MinHash and the angle are undefined, and samples a large file.
    /// </summary>
    /// <param name="log">Receives messages about what was detected and what was left out.</param>
    public Corpus Read(Action<string> log)
    {
        using var stream = OpenStream();
        var file = Open(stream, log);
        var sample = new Reservoir<ulong[]>(MaxDocuments);
        var empty = 0L;
        foreach (var set in file.Format == FileFormat.Dump ? Dump.Sets(file) : Sets(file, log))
        {
            if (set.Length == 0)
            {
                empty++;
            }
            else
            {
                sample.Add(set);
            }
        }

        if (empty > 0)
        {
            log($"Documents left out for having no features: {empty:N0}.");
        }

        if (sample.Seen > MaxDocuments)
        {
            log($"Took a sample of {MaxDocuments:N0} from {sample.Seen:N0} documents; --documents sets its size.");
        }

        return sample.Seen >= 2
            ? new(sample.Items)
            : throw new InvalidDataException(
                $"A comparison needs two documents with features, and it has {sample.Seen}."
            );
    }

    /// <summary>The text of every record that has one, without sampling.</summary>
    public List<string> ReadTexts(Action<string> log)
    {
        using var stream = OpenStream();
        var records = Open(stream, log).Read(default);
        return [.. records.Select(TextOf).OfType<string>()];

        string? TextOf(FileRecord record) =>
            record.Document is null && Import.OnError == OnError.Fail
                ? throw BadRecord(record, record.Error)
                : record.Document?.Content.Text;
    }

    private static InvalidDataException BadRecord(FileRecord record, string? error) =>
        new($"Line {record.Line}: {error} --on-error skip leaves bad records out.");

    private FileStream OpenStream() =>
        Directory.Exists(Path) ? throw new InvalidDataException("It is a folder. Name a file.") : File.OpenRead(Path);

    private DataFile Open(FileStream stream, Action<string> log)
    {
        if (!stream.CanSeek)
        {
            throw new InvalidDataException("It is read twice, so it cannot be a pipe. Save it to a file.");
        }

        var file = DataFile.Open(
            stream,
            Import,
            new() { DropsMetadata = true },
            System.IO.Path.GetTempPath(),
            Path,
            default
        );
        file.Notes.ToList().ForEach(log);
        return file;
    }

    private IEnumerable<ulong[]> Sets(DataFile file, Action<string> log)
    {
        var bad = 0L;
        foreach (var record in file.Read(default))
        {
            var (set, error) = Hash(record);
            if (set is not null)
            {
                yield return set;
            }
            else if (Import.OnError == OnError.Fail)
            {
                throw BadRecord(record, error);
            }
            else
            {
                bad++;
            }
        }

        if (bad > 0)
        {
            log($"Bad records left out: {bad:N0}.");
        }
    }

    private (ulong[]? Set, string? Error) Hash(FileRecord record)
    {
        try
        {
            return (
                record.Document is null ? null : FeatureHasher.Hash(record.Document.Content, 0, Text),
                record.Error
            );
        }
        catch (BinSketchException error)
        {
            return (null, error.Message);
        }
    }
}

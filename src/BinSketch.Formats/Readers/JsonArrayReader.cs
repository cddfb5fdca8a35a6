using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>A JSON array of objects, laid out in any way. The first record says whether the file has ids.</summary>
internal sealed class JsonArrayReader : IRecordReader
{
    private readonly TextFile _file;
    private readonly JsonRecordParser _parser;

    public JsonArrayReader(TextFile file, ImportOptions options, CancellationToken cancellation)
    {
        _file = file;
        _parser = new(options, file.Limits);
        using var records = new JsonScanner(file.OpenUtf8(), file.Limits, cancellation);
        HasIds = !records.MoveNext() || _parser.HasId(records.Current);
    }

    public bool HasIds { get; }

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        using var records = new JsonScanner(_file.OpenUtf8(), _file.Limits, cancellation);
        for (long number = 1; records.MoveNext(); number++)
        {
            yield return Record(records, idPrefix, number);
        }
    }

    private FileRecord Record(JsonScanner records, string idPrefix, long number)
    {
        try
        {
            var document = _parser.Parse(records.Current);
            return new(
                records.Line,
                records.LastLine,
                document.Id is null ? document with { Id = $"{idPrefix}{number}" } : document,
                null
            );
        }
        catch (BinSketchException error)
        {
            // The whole array may be on one line.
            return new(records.Line, records.LastLine, null, $"Record {number}: {error.Message}");
        }
    }
}

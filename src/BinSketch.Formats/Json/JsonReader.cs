using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Json;

/// <summary>Finds the records of a JSON file, one at a time.</summary>
internal interface IJsonRecords : IDisposable
{
    /// <summary>The record's JSON, valid until the next move.</summary>
    ReadOnlySpan<byte> Current { get; }

    long Line { get; }

    long LastLine { get; }

    /// <summary>Whether records may share a line, so that an error must give the record's number.</summary>
    bool ShareLines => true;

    bool MoveNext();
}

/// <summary>Reads JSON records, however they are laid out. The first says whether the file has ids.</summary>
internal sealed class JsonReader : IRecordReader
{
    private readonly Func<CancellationToken, IJsonRecords> _open;
    private readonly ImportOptions _options;
    private readonly ReadLimits _limits;

    public JsonReader(
        Func<CancellationToken, IJsonRecords> open,
        ImportOptions options,
        ReadLimits limits,
        CancellationToken cancellation
    )
    {
        _open = open;
        _options = options;
        _limits = limits;
        using var records = open(cancellation);
        var parser = new JsonRecordParser(options, limits);
        HasIds = !records.MoveNext() || parser.TryParse(records.Current) is not { Id: null };
        Columns = parser.Columns;
    }

    public bool HasIds { get; }

    public IReadOnlyList<FileColumn> Columns { get; }

    /// <summary>The first record may be bad, or lack some of them.</summary>
    public IReadOnlyList<string> TextColumns =>
        _options switch
        {
            { Categories: true } => [],
            { TextColumns: [_, ..] named } => named,
            _ => Columns.Any(column => column.Role is ColumnRole.Items or ColumnRole.Bits) ? [] : [ColumnName.Text],
        };

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        var parser = new JsonRecordParser(_options, _limits);
        var unseen = _options.TextColumns.Count > 1 || _options.ReadsKeys ? _options.TextColumns.ToHashSet() : [];
        using var records = _open(cancellation);
        long number = 0;
        var fields = "";
        while (records.MoveNext())
        {
            number++;
            var record = Record(records, parser, idPrefix, number);
            if (number == 1 && unseen.Count > 0 && record.Document is not null)
            {
                var names = JsonPaths.Leaves(JsonRecordParser.Tree(records.Current));
                fields = $"The fields of the first are {Messages.List(names)}.";
            }

            yield return _limits.KeepsCells ? record with { Cells = JsonCells.Of(records.Current) } : record;
            if (unseen.Count > 0)
            {
                unseen.ExceptWith(parser.Columns.Select(column => column.Name));
            }
        }

        // A record may lack one of several columns, so a mistyped name shows only now.
        if (number > 0 && unseen.Count > 0)
        {
            throw BinSketchException.Invalid(
                $"No record has '{Messages.List(unseen)}'. Correct {Option("textColumn")}. {fields}"
            );
        }
    }

    private static FileRecord Record(IJsonRecords records, JsonRecordParser parser, string idPrefix, long number)
    {
        try
        {
            return FileRecord.Of(records.Line, records.LastLine, parser.Parse(records.Current), idPrefix, number);
        }
        catch (BinSketchException error)
        {
            return new(
                records.Line,
                records.LastLine,
                null,
                records.ShareLines ? error.At($"Record {number}").Notice : error.Notice
            );
        }
    }
}

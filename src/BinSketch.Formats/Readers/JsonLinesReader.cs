using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>One JSON object a line. The first record says whether the file has ids.</summary>
internal sealed class JsonLinesReader : LineRecordReader
{
    private readonly JsonRecordParser _parser;

    public JsonLinesReader(TextFile file, ImportOptions options, CancellationToken cancellation)
        : base(file)
    {
        _parser = new(options, file.Limits);
        using var lines = file.OpenLines(cancellation);
        HasIds = lines.MoveToContent("#/"u8) && _parser.HasId(Record(lines.Trimmed));
    }

    public override bool HasIds { get; }

    protected override bool IsComment(ReadOnlySpan<byte> line, long number) =>
        line[0] == '#' || line.StartsWith("//"u8);

    protected override Document Parse(ReadOnlySpan<byte> line) => _parser.Parse(Record(line));

    private static ReadOnlySpan<byte> Record(ReadOnlySpan<byte> line)
    {
        var record = NonFiniteNumbers.AsNulls(line) ?? line;
        return record.TrimEnd((byte)',');
    }
}

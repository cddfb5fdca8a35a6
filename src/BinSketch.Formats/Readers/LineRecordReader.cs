using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>
/// Reads a format that has one record a line. Blank lines and comments take no number; bad records do.
/// </summary>
internal abstract class LineRecordReader(TextFile file) : IRecordReader
{
    public virtual bool HasIds => false;

    public virtual LineLayout Layout => new();

    public virtual FingerprintKind? Fingerprints => null;

    public IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        long number = 0;
        while (lines.MoveToContent())
        {
            if (!IsComment(lines.Trimmed, lines.Number))
            {
                number++;
                yield return Record(lines, idPrefix, number);
            }
        }
    }

    protected virtual bool IsComment(ReadOnlySpan<byte> line, long number) => false;

    /// <summary>Reads a trimmed line, or throws a <see cref="BinSketchException"/>. The id may be null.</summary>
    protected abstract Document Parse(ReadOnlySpan<byte> line);

    private FileRecord Record(LineReader lines, string idPrefix, long number)
    {
        try
        {
            return FileRecord.Of(lines.Number, lines.Number, Parse(lines.Trimmed), idPrefix, number);
        }
        catch (BinSketchException error)
        {
            return new(lines.Number, lines.Number, null, error.Notice);
        }
    }
}

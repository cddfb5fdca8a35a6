using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>Parses a format whose records take whole lines. An instance reads its file once.</summary>
internal abstract class TaggedLineParser(TextFile file)
{
    /// <summary>The record that ended last. It is held back while lines follow that go with it.</summary>
    private TaggedRecord? _ended;

    /// <summary>The record that has started and not yet ended.</summary>
    protected RecordBuilder? Open { get; private set; }

    protected ReadLimits Limits => file.Limits;

    public IEnumerable<TaggedRecord> Read(CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        while (lines.MoveNext())
        {
            var line = Encoding.UTF8.GetString(lines.Current);
            if (_ended is not null && Open is null && (line.Length == 0 || BelongsToRecordBefore(line)))
            {
                _ended = _ended with { LastLine = lines.Number };
                continue;
            }

            if (_ended is not null)
            {
                yield return _ended;
                _ended = null;
            }

            if (!string.IsNullOrWhiteSpace(line))
            {
                Take(line, lines);
            }
        }

        if (_ended is not null)
        {
            yield return _ended;
            _ended = null;
        }

        Finish(lines);
        if (_ended is not null)
        {
            yield return _ended;
        }
    }

    /// <summary>The error for a file that ends too early.</summary>
    protected static BinSketchException CutOff(LineReader lines, string missing) =>
        lines.Fault($"The file is cut off: it ends before {missing}. Export it again, or send all of it.");

    /// <summary>Takes a line that is not blank. It may end one record at most.</summary>
    protected abstract void Take(string line, LineReader lines);

    /// <summary>Is called after the last line, and throws if the file is cut off.</summary>
    protected abstract void Finish(LineReader lines);

    /// <summary>Whether a line after the end of a record is to be removed with that record.</summary>
    protected virtual bool BelongsToRecordBefore(string line) => false;

    protected RecordBuilder StartRecord(long line) => Open = new(line, Limits);

    protected void EndRecord(long lastLine, string? error = null)
    {
        _ended = Open!.Build(lastLine, error);
        Open = null;
    }
}

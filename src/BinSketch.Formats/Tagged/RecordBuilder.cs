using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>Gathers the fields of one record, whose values may come in pieces, and limits its size.</summary>
/// <param name="line">Where the record starts.</param>
/// <param name="limits">The largest record.</param>
internal sealed class RecordBuilder(long line, ReadLimits limits)
{
    /// <summary>A field takes about this much memory beside its text.</summary>
    private const int FieldOverhead = 16;

    private readonly List<(string Tag, string Value)> _fields = [];
    private readonly HashSet<string> _tags = [];
    private readonly StringBuilder _value = new();
    private long _size;

    public long Line => line;

    /// <summary>The tag of the latest field; empty before the first.</summary>
    public string LastTag { get; private set; } = "";

    public bool Has(string tag) => _tags.Contains(tag);

    public void Add(string tag, string value)
    {
        EndField();
        Count(FieldOverhead + tag.Length + value.Length);
        LastTag = tag;
        _tags.Add(tag);
        _value.Append(value.AsSpan().Trim());
    }

    /// <summary>Adds a wrapped line to the latest value.</summary>
    public void Continue(string text)
    {
        Count(text.Length + 1);
        _value.Append(_value.Length > 0 ? " " : "").Append(text.AsSpan().Trim());
    }

    public TaggedRecord Build(long lastLine, string? error = null)
    {
        EndField();
        return new(line, lastLine, _fields) { Error = error };
    }

    private void EndField()
    {
        if (_value.Length > 0)
        {
            _fields.Add((LastTag, _value.ToString()));
            _value.Clear();
        }
    }

    private void Count(long size)
    {
        _size += size;
        if (_size > limits.MaxLineBytes)
        {
            throw limits.RecordTooLarge(line);
        }
    }
}

using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Gathers a page of documents in steps. One of large documents is shorter than asked for.</summary>
internal sealed class PageBuilder(Sketcher sketcher, string? after, int limit)
{
    private const int MaxStep = 256;
    private const int MaxSketchBytes = 64 << 20;

    private readonly List<DocumentRow> _rows = [];
    private readonly int _size = Math.Min(limit, MaxSketchBytes / Width.Bytes(sketcher.Mapping.WidthOf(0)));
    private long _bytes;
    private bool _hasEnded;

    /// <summary>The id after which the next step starts.</summary>
    public string? After => _rows is [.., var last] ? last.Id : after;

    /// <summary>
    /// How many rows to read next; 0 once the page is full. One more than it holds tells that it is not the last.
    /// </summary>
    public int Wanted =>
        _hasEnded || _bytes > sketcher.Quotas.MaxAnswerBytes ? 0 : Math.Min(MaxStep, _size + 1 - _rows.Count);

    public void Add(IReadOnlyList<DocumentRow> rows)
    {
        _hasEnded = rows.Count < Wanted;
        _rows.AddRange(rows);
        _bytes += rows.Sum(row => (long)row.Id.Length + row.Sketch.Length + (row.Metadata?.Length ?? 0));
    }

    public DocumentPage Build()
    {
        var size = _hasEnded ? _size : _rows.Count - 1;
        var next = _rows.Count > size ? _rows[size - 1].Id : null;
        return new() { Documents = [.. _rows.Take(size).Select(sketcher.Present)], Next = next };
    }
}

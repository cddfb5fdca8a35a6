using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Gathers a page of documents in steps. One of large documents is shorter than asked for.</summary>
internal sealed class PageBuilder(Sketcher sketcher, string? after, int limit, bool withContent)
{
    private const int MaxSketchBytes = 64 << 20;

    private readonly List<(DocumentRow Row, KeptContent? Content)> _rows = [];
    private readonly int _size = Math.Min(limit, MaxSketchBytes / Width.Bytes(sketcher.Mapping.WidthOf(0)));
    private readonly int _maxStep = withContent ? 32 : 256;
    private long _bytes;
    private bool _hasEnded;

    /// <summary>The id after which the next step starts.</summary>
    public string? After => _rows is [.., var last] ? last.Row.Id : after;

    /// <summary>
    /// How many rows to read next; 0 once the page is full. One more than it holds tells that it is not the last.
    /// </summary>
    public int Wanted => _hasEnded || IsOverLimit ? 0 : Math.Min(_maxStep, _size + 1 - _rows.Count);

    private bool IsOverLimit => _rows.Count > 1 && _bytes > sketcher.Quotas.MaxAnswerBytes;

    public void Add(IReadOnlyList<(DocumentRow Row, KeptContent? Content)> rows)
    {
        var isLastStep = rows.Count < Wanted;
        foreach (var (row, content) in rows)
        {
            if (IsOverLimit)
            {
                return;
            }

            _rows.Add((row, content));
            _bytes += (long)row.Id.Length + row.Sketch.Length + (row.Metadata?.Length ?? 0) + (content?.Length ?? 0);
        }

        _hasEnded = isLastStep;
    }

    public DocumentPage Build()
    {
        var size = _hasEnded ? _size : _rows.Count - 1;
        var next = _rows.Count > size ? _rows[size - 1].Row.Id : null;
        return new()
        {
            Documents = [.. _rows.Take(size).Select(entry => sketcher.Present(entry.Row, entry.Content))],
            Next = next,
        };
    }
}

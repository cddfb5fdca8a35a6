using System.Runtime.CompilerServices;
using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Grows a region's hits to the runs of words that both texts have exactly. For one thread.</summary>
internal sealed class ExactRuns
{
    /// <summary>A shorter run often survives in a sentence that is reworded.</summary>
    private const int MinWords = 12;

    private readonly List<WordMatch> _runs = [];
    private readonly Overlaps _overlaps = new();

    /// <summary>The runs in the document's order, where none overlap. They are valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<WordMatch> Of(Region region, Window own, Window other)
    {
        _runs.Clear();
        var covered = 0;
        foreach (var hit in region.Hits)
        {
            if (hit.Position >= covered && Grow(hit, own, other) is var run && run.Own.Length >= MinWords)
            {
                _runs.Add(run);
                covered = run.Own.End;
            }
        }

        _overlaps.Resolve(_runs);
        return _runs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WordMatch Grow(in Hit hit, Window own, Window other)
    {
        var shift = hit.OtherPosition - hit.Position;
        var lowest = Math.Max(own.Range.Start, other.Range.Start - shift);
        var highest = Math.Min(own.Range.End, other.Range.End - shift);
        var (start, end) = (hit.Position, hit.Position);
        while (end < highest && own[end].Matches(other[end + shift]))
        {
            end++;
        }

        while (start > lowest && own[start - 1].Matches(other[start - 1 + shift]))
        {
            start--;
        }

        return new WordMatch(new WordRange(start, end), new WordRange(start + shift, end + shift), Score: 1);
    }
}

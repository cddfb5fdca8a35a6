using System.Runtime.CompilerServices;
using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Divides the hits of two texts into regions, in one sweep over the document. For one thread.</summary>
internal sealed class Regions
{
    /// <summary>Twenty words that are the same give at least so many hits.</summary>
    public const int MinHits = 3;

    /// <summary>The most words without a hit inside a region, in either text.</summary>
    private const int MaxGap = 65;

    private readonly List<Region> _open = [];
    private readonly List<Region> _found = [];
    private readonly Stack<Region> _unused = [];

    /// <summary>The regions with enough hits. They are valid until the next call.</summary>
    /// <param name="hits">Sorted.</param>
    /// <param name="own">The document's words. No region reaches over one that is ignored.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Region> Of(ReadOnlySpan<Hit> hits, Window own)
    {
        _found.ForEach(Recycle);
        _found.Clear();

        var previous = hits[0].Position;
        foreach (ref readonly var hit in hits)
        {
            var isCutOff = hit.Position - previous > MaxGap || HasIgnored(own[new WordRange(previous, hit.Position)]);
            CloseBefore(isCutOff ? int.MaxValue : hit.Position - MaxGap);
            RegionFor(hit).Add(hit);
            previous = hit.Position;
        }

        CloseBefore(int.MaxValue);
        return _found;
    }

    private static bool HasIgnored(ReadOnlySpan<Word> words)
    {
        foreach (ref readonly var word in words)
        {
            if (word.IsIgnored)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Joins the open regions that are near a hit, or opens one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Region RegionFor(in Hit hit)
    {
        Region? near = null;
        for (var index = 0; index < _open.Count; index++)
        {
            var region = _open[index];
            if (region.Other.GapTo(WordRange.At(hit.OtherPosition)) > MaxGap)
            {
                continue;
            }

            if (near is null)
            {
                near = region;
                continue;
            }

            near.Absorb(region);
            Recycle(region);
            _open.RemoveAt(index--);
        }

        if (near is null)
        {
            near = _unused.TryPop(out var unused) ? unused : new Region();
            _open.Add(near);
        }

        return near;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CloseBefore(int position)
    {
        for (var index = _open.Count - 1; index >= 0; index--)
        {
            var region = _open[index];
            if (region.Own.End > position)
            {
                continue;
            }

            _open.RemoveAt(index);
            if (region.Hits.Count >= MinHits)
            {
                region.Sort();
                _found.Add(region);
            }
            else
            {
                Recycle(region);
            }
        }
    }

    private void Recycle(Region region)
    {
        region.Hits.Clear();
        _unused.Push(region);
    }
}

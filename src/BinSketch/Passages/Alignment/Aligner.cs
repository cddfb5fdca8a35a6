using System.Runtime.CompilerServices;
using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Turns the hits of two texts into the passages that they share. For one thread.</summary>
internal sealed class Aligner(WordStore store)
{
    /// <summary>How far a reworded passage may reach beyond its outermost hits, in words.</summary>
    private const int Margin = 60;

    private const int MarginGrowth = 4;

    /// <summary>Exact runs that are no further apart are one passage, with a few words changed.</summary>
    private const int MaxEditWords = 5;

    /// <summary>With more hits beside its exact runs, a region is taken to be reworded.</summary>
    private const int MaxStrayHits = 4;

    /// <summary>One common phrase of four words gives three hits.</summary>
    private const int MinLooseHits = 4;

    private readonly Regions _regions = new();
    private readonly ExactRuns _runs = new();
    private readonly LooseEdges _edges = new();
    private readonly Resemblance _resemblance = new();
    private readonly Overlaps _overlaps = new();
    private readonly List<Word> _otherWords = [];
    private readonly List<WordMatch> _matches = [];

    /// <summary>The matches in the document's order, where none overlap. They are valid until the next call.</summary>
    /// <param name="hits">Those of one document with one other text, sorted.</param>
    /// <param name="own">All words of the document.</param>
    public List<WordMatch> Align(ReadOnlySpan<Hit> hits, Window own)
    {
        _matches.Clear();
        foreach (var region in _regions.Of(hits, own))
        {
            Align(region, own);
        }

        _overlaps.Resolve(_matches);
        return _matches;
    }

    private void Align(Region region, Window document)
    {
        var text = region.Hits[0].Other;
        Window own;
        Window other;
        List<WordMatch> runs;

        // A run that fills the margin may go on beyond it, as a text that repeats itself has hits only at its start.
        var margin = Margin / MarginGrowth;
        do
        {
            margin *= MarginGrowth;
            own = document.Around(region.Own, margin);
            other = store.Read(text, region.Other.Widen(margin, store.RangeOf(text)), _otherWords);
            other = other.Around(region.Other, margin);
            runs = _runs.Of(region, own, other);
        } while (runs.Exists(run => ReachBeyond(region, run) == margin));

        var isCopied = runs.Count > 0 && HitsOutside(runs, region) <= MaxStrayHits;
        if ((isCopied && TryAddRuns(runs, own, other)) || region.Hits.Count < MinLooseHits)
        {
            return;
        }

        var match = _edges.Fit(new WordMatch(region.Own, region.Other), own, other);
        var likeness = _resemblance.Of(own[match.Own], other[match.Other]);
        if (likeness.IsBeyondChance)
        {
            _matches.Add(match with { Score = likeness.Score });
        }
    }

    /// <summary>Adds the runs, if they are enough together.</summary>
    private bool TryAddRuns(List<WordMatch> runs, Window own, Window other)
    {
        var weight = 0f;
        foreach (var run in runs)
        {
            weight += Resemblance.WeightOf(own[run.Own]);
        }

        if (weight < Likeness.MinWeight)
        {
            return false;
        }

        var first = _matches.Count;
        foreach (var run in runs)
        {
            if (_matches.Count > first && _matches[^1].IsFollowedBy(run, MaxEditWords))
            {
                _matches[^1] = _matches[^1].Join(run);
            }
            else
            {
                _matches.Add(run);
            }
        }

        for (var index = first; index < _matches.Count; index++)
        {
            if (_matches[index] is { IsVerbatim: false } edited)
            {
                _matches[index] = edited with { Score = _resemblance.Of(own[edited.Own], other[edited.Other]).Score };
            }
        }

        return true;
    }

    /// <summary>The most words by which a run passes a region's hits, at any end.</summary>
    private static int ReachBeyond(Region region, WordMatch run) =>
        Math.Max(
            Math.Max(region.Own.Start - run.Own.Start, run.Own.End - region.Own.End),
            Math.Max(region.Other.Start - run.Other.Start, run.Other.End - region.Other.End)
        );

    /// <summary>The number of hits that lie in no run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int HitsOutside(List<WordMatch> runs, Region region)
    {
        var outside = 0;
        var run = 0;
        foreach (var hit in region.Hits)
        {
            while (run + 1 < runs.Count && runs[run].Own.End <= hit.Position)
            {
                run++;
            }

            outside += runs[run].Own.Contains(hit.Position) ? 0 : 1;
        }

        return outside;
    }
}

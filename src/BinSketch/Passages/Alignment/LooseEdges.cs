using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>
/// Finds where a reworded passage begins and ends. Going outwards from its middle, a word that has a partner in the
/// other text speaks for going on, and one that has none speaks against it. The start of a sentence is a likely edge.
/// For one thread.
/// </summary>
internal sealed class LooseEdges
{
    /// <summary>The first guess of how far the other text's stretch reaches beyond its hits.</summary>
    private const int FirstMargin = 30;

    private const int MaxDoubtfulWords = 30;

    // The gains are rough logarithms of odds, chosen on the corpus of docs/internals/passages.md.
    private const float SentenceGain = 4.5f;
    private const float LikelySentenceGain = 3;
    private const float LossWithoutPartner = 0.38f;
    private const float MinGain = 0.1f;
    private const float GainPerRarity = 0.4f;
    private const float CommonRarity = 4.5f;

    /// <summary>How many more words of each stem the other text's stretch has than this one's has used.</summary>
    private readonly Dictionary<uint, int> _partners = [];

    private readonly List<uint> _used = [];

    /// <summary>Moves the edges in one text to suit those in the other, in turns.</summary>
    public WordMatch Fit(WordMatch core, Window own, Window other)
    {
        var ownRange = Fit(own, core.Own, other[core.Other.Widen(FirstMargin, other.Range)]);
        var otherRange = Fit(other, core.Other, own[ownRange]);
        ownRange = Fit(own, core.Own, other[otherRange]);
        return new WordMatch(ownRange, otherRange);
    }

    private static float EdgeGainAt(Window words, int index)
    {
        var marks = words.Range.Contains(index) && index > words.Range.Start ? words[index].Marks : WordMarks.AfterStop;
        var isLowercase = marks.HasFlag(WordMarks.Lowercase);
        if (marks.HasFlag(WordMarks.AfterStop))
        {
            return isLowercase ? LikelySentenceGain : SentenceGain;
        }

        return marks.HasFlag(WordMarks.AfterLineBreak) && !isLowercase ? LikelySentenceGain : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WordRange Fit(Window words, WordRange core, ReadOnlySpan<Word> counterpart)
    {
        // The outermost hits may be chance.
        var doubtful = Math.Min(MaxDoubtfulWords, core.Length * 2 / 5);
        var middle = new WordRange(core.Start + doubtful, core.End - doubtful);
        _partners.Clear();
        foreach (ref readonly var word in counterpart)
        {
            PartnersOf(word.Stem)++;
        }

        foreach (ref readonly var word in words[middle])
        {
            PartnersOf(word.Stem)--;
        }

        return new WordRange(FindEdge(words, middle.Start, step: -1), FindEdge(words, middle.End, step: 1));
    }

    /// <summary>Walks from an edge to the end of the window, and returns the edge with the highest gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindEdge(Window words, int edge, int step)
    {
        var limit = step < 0 ? words.Range.Start : words.Range.End;
        var (best, bestGain, usedAtBest) = (edge, EdgeGainAt(words, edge), 0);
        var gain = 0f;
        _used.Clear();
        while (edge != limit)
        {
            gain += GainOf(words[step < 0 ? edge - 1 : edge]);
            edge += step;
            if (gain + EdgeGainAt(words, edge) > bestGain)
            {
                (best, bestGain, usedAtBest) = (edge, gain + EdgeGainAt(words, edge), _used.Count);
            }
        }

        foreach (var stem in CollectionsMarshal.AsSpan(_used)[usedAtBest..])
        {
            PartnersOf(stem)++;
        }

        return best;
    }

    /// <summary>Uses up a partner, if the word has one.</summary>
    private float GainOf(in Word word)
    {
        ref var partners = ref PartnersOf(word.Stem);
        if (partners <= 0)
        {
            return -LossWithoutPartner;
        }

        partners--;
        _used.Add(word.Stem);
        return Math.Max(MinGain, GainPerRarity * (word.Rarity - CommonRarity));
    }

    private ref int PartnersOf(uint stem) => ref CollectionsMarshal.GetValueRefOrAddDefault(_partners, stem, out _);
}

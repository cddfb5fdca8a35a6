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

        // Both edges move together, so that the words nearer to the middle have the first choice of partners.
        var start = new Walk(middle.Start, EdgeGainAt(words, middle.Start));
        var end = new Walk(middle.End, EdgeGainAt(words, middle.End));
        var (left, right) = middle;
        while (left > words.Range.Start || right < words.Range.End)
        {
            if (left > words.Range.Start)
            {
                left--;
                start.Step(GainOf(words[left]), left, EdgeGainAt(words, left));
            }

            if (right < words.Range.End)
            {
                right++;
                end.Step(GainOf(words[right - 1]), right, EdgeGainAt(words, right));
            }
        }

        return new WordRange(start.BestEdge, end.BestEdge);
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

        return Math.Max(MinGain, GainPerRarity * (word.Rarity - CommonRarity));
    }

    private ref int PartnersOf(uint stem) => ref CollectionsMarshal.GetValueRefOrAddDefault(_partners, stem, out _);

    /// <summary>A walk outwards, which remembers the edge with the highest gain.</summary>
    private struct Walk(int firstEdge, float firstGain)
    {
        private float _wordGains;
        private float _bestGain = firstGain;

        public int BestEdge { get; private set; } = firstEdge;

        /// <summary>Passes one word, to the edge beyond it.</summary>
        public void Step(float wordGain, int edge, float edgeGain)
        {
            _wordGains += wordGain;
            if (_wordGains + edgeGain > _bestGain)
            {
                _bestGain = _wordGains + edgeGain;
                BestEdge = edge;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Weighs the stems that two stretches share, in any order. For one thread.</summary>
internal sealed class Resemblance
{
    /// <summary>A word that makes up one in twenty is in any two paragraphs.</summary>
    private const float CommonRarity = 3;

    private const float MinWordWeight = 0.2f;
    private const float NameDiscount = 0.2f;

    private readonly Dictionary<uint, int> _unmatched = [];

    /// <summary>What a word says when both texts have it. All words of a name say little more than its first.</summary>
    public static float WeightOf(in Word word) =>
        Math.Max(MinWordWeight, word.Rarity - CommonRarity)
        * (word.Marks.HasFlag(WordMarks.ContinuesName) ? NameDiscount : 1);

    public static float WeightOf(ReadOnlySpan<Word> words)
    {
        var weight = 0f;
        foreach (ref readonly var word in words)
        {
            weight += WeightOf(word);
        }

        return weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Likeness Of(ReadOnlySpan<Word> own, ReadOnlySpan<Word> other)
    {
        _unmatched.Clear();
        foreach (ref readonly var word in other)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_unmatched, word.Stem, out _)++;
        }

        var shared = 0f;
        foreach (ref readonly var word in own)
        {
            ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(_unmatched, word.Stem, out _);
            shared += count > 0 ? WeightOf(word) : 0;
            count--;
        }

        return new Likeness(shared, 2 * shared / (WeightOf(own) + WeightOf(other)));
    }
}

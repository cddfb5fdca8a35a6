using System.Runtime.CompilerServices;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Seeds;

/// <summary>Makes the seeds of a text. No seed has a word that is ignored.</summary>
internal static class Seeder
{
    /// <summary>A word that makes up more than one in 500 is common.</summary>
    private const float MinRarity = 6.2f;

    private const int RunWords = 6;

    /// <summary>Of this many runs in a row, one is a seed.</summary>
    private const int RunWindow = 4;

    /// <summary>Replaces the contents of <paramref name="seeds"/>.</summary>
    public static void Make(int text, ReadOnlySpan<Word> words, List<Seed> seeds)
    {
        seeds.Clear();
        AddTriples(text, words, seeds);
        AddRuns(text, words, seeds);
    }

    /// <summary>
    /// Three of any four neighbours among the words that are not common, in any order. They survive rewording.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTriples(int text, ReadOnlySpan<Word> words, List<Seed> seeds)
    {
        // The last three such words, the latest last.
        (ulong Stem, int Index) first = default,
            second = default,
            third = default;
        var count = 0;
        for (var index = 0; index < words.Length; index++)
        {
            count = words[index].IsIgnored ? 0 : count;
            if (words[index].Rarity < MinRarity || words[index].IsIgnored)
            {
                continue;
            }

            // A sum does not depend on the order.
            var stem = WordHash.Mix(words[index].Stem) << 1;
            if (count >= 2)
            {
                seeds.Add(new Seed(second.Stem + third.Stem + stem, text, third.Index));
            }

            if (count >= 3)
            {
                seeds.Add(new Seed(first.Stem + third.Stem + stem, text, third.Index));
                seeds.Add(new Seed(first.Stem + second.Stem + stem, text, second.Index));
            }

            (first, second, third) = (second, third, (stem, index));
            count++;
        }
    }

    /// <summary>
    /// Exact runs, chosen by winnowing (Schleimer, Wilkerson and Aiken, 2003): the lowest hash in each window. Two
    /// texts that share nine words in a row share one of these, also if all the words are common.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRuns(int text, ReadOnlySpan<Word> words, List<Seed> seeds)
    {
        Span<ulong> recent = stackalloc ulong[RunWindow];
        var counted = 0;
        var chosen = -1;
        for (var last = 0; last < words.Length; last++)
        {
            counted = words[last].IsIgnored ? 0 : counted + 1;
            if (counted < RunWords)
            {
                continue;
            }

            recent[last % RunWindow] = WordHash.Of(words.Slice(last + 1 - RunWords, RunWords));
            if (counted < RunWords + RunWindow - 1)
            {
                continue;
            }

            var lowest = last;
            for (var earlier = last - 1; earlier > last - RunWindow; earlier--)
            {
                lowest = recent[earlier % RunWindow] < recent[lowest % RunWindow] ? earlier : lowest;
            }

            if (lowest != chosen)
            {
                chosen = lowest;

                // The lowest hashes start with zeros, and keys must be spread evenly.
                seeds.Add(new Seed(WordHash.Mix(recent[lowest % RunWindow]) | 1, text, lowest - (RunWords / 2)));
            }
        }
    }
}

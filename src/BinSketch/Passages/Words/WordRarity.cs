using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BinSketch.Passages.Model;

namespace BinSketch.Passages.Words;

/// <summary>
/// How rare each stem is, learnt from a sample of the texts, so that no language needs a list of its common words. A
/// word counts once for each pair of neighbours that it has. Copying a text therefore makes none of its words common.
/// </summary>
internal sealed class WordRarity
{
    private const int SlotBits = 20;
    private const int ContextBits = 24;
    private const long SampleCharacters = 3_000_000;
    private const int MaxCharactersPerText = 100_000;

    /// <summary>A few short texts say little, so the counts start with a guess that weighs as much as this.</summary>
    private const float GuessedWords = 10_000;

    /// <summary>A rarer word is no stronger evidence, since texts on one subject share their rare words.</summary>
    private const float MaxRarity = 9;

    private readonly byte[] _tenths;

    private WordRarity(byte[] tenths) => _tenths = tenths;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WordRarity Of(TextList texts, CancellationToken cancellation)
    {
        var counts = new float[1 << SlotBits];
        var seen = new BitArray(1 << ContextBits);
        var total = GuessedWords;
        List<Word> buffer = [];
        foreach (var text in Sample(texts))
        {
            cancellation.ThrowIfCancellationRequested();
            WordReader.Read(text, buffer);
            var words = CollectionsMarshal.AsSpan(buffer);
            for (var index = 1; index < words.Length - 1; index++)
            {
                var context = (int)(WordHash.Of(words.Slice(index - 1, 3)) >> (64 - ContextBits));
                if (!seen[context])
                {
                    seen[context] = true;
                    ref var count = ref counts[SlotOf(words[index])];
                    count += count == 0 ? 1 + (GuessedWords * GuessedShareOf(words[index])) : 1;
                    total++;
                }
            }
        }

        var tenths = new byte[counts.Length];
        for (var slot = 0; slot < tenths.Length; slot++)
        {
            var rarity = counts[slot] == 0 ? MaxRarity : Math.Min(MaxRarity, MathF.Log(total / counts[slot]));
            tenths[slot] = (byte)(10 * rarity);
        }

        return new WordRarity(tenths);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rate(Span<Word> words)
    {
        for (var index = 0; index < words.Length; index++)
        {
            words[index] = words[index] with { RarityTenths = _tenths[SlotOf(words[index])] };
        }
    }

    private static int SlotOf(in Word word) => (int)(word.Stem >> (32 - SlotBits));

    /// <summary>In every language, the common words are short.</summary>
    private static float GuessedShareOf(in Word word) =>
        word.Length switch
        {
            <= 3 => 0.002f,
            4 => 0.0005f,
            _ => 0,
        };

    /// <summary>The beginnings of texts that are spread evenly over the list.</summary>
    private static IEnumerable<string> Sample(TextList texts)
    {
        var all = Enumerable.Range(0, texts.Count).Sum(text => (long)LengthOf(text));
        var stride = (int)Math.Max(1, (all + SampleCharacters - 1) / SampleCharacters);
        for (var text = 0; text < texts.Count; text += stride)
        {
            yield return texts.Read(text, 0, LengthOf(text));
        }

        int LengthOf(int text) => Math.Min(texts.LengthOf(text), MaxCharactersPerText);
    }
}

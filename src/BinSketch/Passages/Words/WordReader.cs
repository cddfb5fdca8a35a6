using System.Runtime.CompilerServices;
using System.Text;
using BinSketch.Features.Text;

namespace BinSketch.Passages.Words;

/// <summary>
/// Cuts a text into words that know their offsets, which the features of a sketch do not. No word is stored beyond one
/// search, so these rules may change.
/// </summary>
internal static class WordReader
{
    /// <summary>Replaces the contents of <paramref name="words"/>. Their rarity is left at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(string text, List<Word> words)
    {
        words.Clear();
        using var normalizer = new Normalizer(text, fold: true, foldAccents: true);
        var marks = WordMarks.AfterStop | WordMarks.AfterLineBreak;
        var followsCapital = false;
        var position = 0;
        while (position < text.Length)
        {
            var first = RuneAt(text, position);
            var kind = UnicodeTables.Instance[first.Value].Kind;
            if (kind is not (CodePointKind.Spaced or CodePointKind.Unspaced))
            {
                marks |= MarksAfter(text, position, marks);
                position += first.Utf16SequenceLength;
                continue;
            }

            var end = EndOfWord(text, position + first.Utf16SequenceLength, kind == CodePointKind.Spaced);
            var letters = LettersOf(text, position, end, normalizer);
            marks |= Rune.IsLower(first) ? WordMarks.Lowercase : WordMarks.None;
            var isCapitalised = Rune.IsUpper(first) && char.IsLower(text[end - 1]);
            var continuesName = isCapitalised && followsCapital && !marks.HasFlag(WordMarks.AfterStop);
            marks |= continuesName ? WordMarks.ContinuesName : WordMarks.None;
            followsCapital = isCapitalised;
            words.Add(new Word(letters.Hash, letters.Stem, position, (ushort)(end - position), marks, RarityTenths: 0));
            marks = WordMarks.None;
            position = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Rune RuneAt(string text, int position) =>
        Rune.TryGetRuneAt(text, position, out var rune) ? rune : Rune.ReplacementChar;

    /// <summary>What a character between words says about the next word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WordMarks MarksAfter(string text, int position, WordMarks marks) =>
        text[position] switch
        {
            '\n' when marks.HasFlag(WordMarks.AfterLineBreak) => WordMarks.AfterStop,
            '\n' => WordMarks.AfterLineBreak,

            // The point in a number or in a host's name ends no sentence.
            '.' when position + 1 < text.Length && char.IsAsciiLetterOrDigit(text[position + 1]) => WordMarks.None,
            '.' or '!' or '?' or '…' or '。' or '！' or '？' or '؟' or '।' or '\u2029' => WordMarks.AfterStop,
            _ => WordMarks.None,
        };

    /// <summary>A word goes on over marks, and over what cannot be seen, such as a soft hyphen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfWord(string text, int position, bool isSpaced)
    {
        const int MaxLength = 1024;
        var tables = UnicodeTables.Instance;
        var limit = Math.Min(text.Length, position + MaxLength);
        while (position < limit)
        {
            if (char.IsAscii(text[position]))
            {
                if (!isSpaced || !char.IsAsciiLetterOrDigit(text[position]))
                {
                    break;
                }

                position++;
                continue;
            }

            var rune = RuneAt(text, position);
            var properties = tables[rune.Value];
            var isInvisible = properties.Folds && tables.Folding(rune.Value).IsEmpty;
            var isLetter = isSpaced && properties.Kind == CodePointKind.Spaced;
            if (!isLetter && !isInvisible && properties.Kind != CodePointKind.Mark)
            {
                break;
            }

            position += rune.Utf16SequenceLength;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LetterHash LettersOf(string text, int start, int end, Normalizer normalizer)
    {
        var letters = new LetterHash();
        foreach (var letter in text.AsSpan(start..end))
        {
            if (!char.IsAscii(letter))
            {
                return FoldedLettersOf(start, end, normalizer);
            }

            // This bit makes a letter small, and every digit has it.
            letters.Add(letter | 0x20);
        }

        return letters;
    }

    private static LetterHash FoldedLettersOf(int start, int end, Normalizer normalizer)
    {
        var letters = new LetterHash();
        normalizer.Select(start, end);
        while (normalizer.MoveNext())
        {
            foreach (var letter in normalizer.Current)
            {
                letters.Add(LatinLookalikeOf(letter));
            }
        }

        return letters;
    }

    /// <summary>Cyrillic and Greek letters that look like Latin ones are a known way to hide a copy.</summary>
    private static int LatinLookalikeOf(int letter)
    {
        const string Lookalikes = "\u0430\u0441\u0435\u0456\u0458\u043E\u0440\u0455\u0445\u0443\u03BF";
        const string Latin = "aceijopsxyo";
        var index = letter is >= 0x03BF and <= 0x0458 ? Lookalikes.IndexOf((char)letter) : -1;
        return index < 0 ? letter : Latin[index];
    }

    /// <summary>The hashes of a word and of its stem, which is its first five letters.</summary>
    private struct LetterHash()
    {
        private const int StemLetters = 5;

        private ulong _whole = 1;
        private ulong _stem = 1;
        private int _count;

        public readonly uint Hash => (uint)(_whole >> 32);

        public readonly uint Stem => (uint)(_stem >> 32);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int letter)
        {
            _whole = WordHash.Append(_whole, (uint)letter);
            _count++;
            _stem = _count <= StemLetters ? _whole : _stem;
        }
    }
}

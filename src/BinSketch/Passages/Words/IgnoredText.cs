using System.Runtime.InteropServices;
using BinSketch.Passages.Model;

namespace BinSketch.Passages.Words;

/// <summary>
/// Text that does not count, such as an assignment. A text has it where six words in a row are the same, and where a
/// line is the same as a shorter line of it, such as a heading.
/// </summary>
internal sealed class IgnoredText
{
    private const int RunWords = 6;

    /// <summary>One or two words are often a line by chance, where a text is wrapped.</summary>
    private const int MinLineWords = 3;

    private readonly HashSet<ulong> _hashes = [];

    public IgnoredText(TextStore? texts, CancellationToken cancellation)
    {
        List<Word> words = [];
        for (var ordinal = 0; ordinal < texts?.Count; ordinal++)
        {
            cancellation.ThrowIfCancellationRequested();
            WordReader.Read(texts.Read(ordinal), words);
            _hashes.UnionWith(StretchesOf(words).Select(stretch => HashOf(words, stretch)));
        }
    }

    /// <summary>Marks the words that do not count, and returns their number.</summary>
    public int Mark(List<Word> words)
    {
        if (_hashes.Count == 0)
        {
            return 0;
        }

        foreach (var stretch in StretchesOf(words).Where(stretch => _hashes.Contains(HashOf(words, stretch))))
        {
            foreach (ref var word in CollectionsMarshal.AsSpan(words)[stretch.Start..stretch.End])
            {
                word = word with { Marks = word.Marks | WordMarks.Ignored };
            }
        }

        return words.Count(word => word.IsIgnored);
    }

    private static ulong HashOf(List<Word> words, WordRange stretch) =>
        WordHash.Of(CollectionsMarshal.AsSpan(words)[stretch.Start..stretch.End]);

    /// <summary>Every run, and every line that is shorter than a run.</summary>
    private static IEnumerable<WordRange> StretchesOf(List<Word> words)
    {
        var lineStart = 0;
        for (var end = 1; end <= words.Count; end++)
        {
            if (end >= RunWords)
            {
                yield return new WordRange(end - RunWords, end);
            }

            if (end == words.Count || words[end].Marks.HasFlag(WordMarks.AfterLineBreak))
            {
                if (end - lineStart is >= MinLineWords and < RunWords)
                {
                    yield return new WordRange(lineStart, end);
                }

                lineStart = end;
            }
        }
    }
}

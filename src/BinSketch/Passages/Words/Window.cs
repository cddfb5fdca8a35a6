namespace BinSketch.Passages.Words;

/// <summary>Some consecutive words of a text, at the indexes that they have in the whole of it.</summary>
internal readonly ref struct Window(ReadOnlySpan<Word> words, WordRange range)
{
    private readonly ReadOnlySpan<Word> _words = words;

    public WordRange Range { get; } = range;

    public ref readonly Word this[int index] => ref _words[index - Range.Start];

    public ReadOnlySpan<Word> this[WordRange part] => _words.Slice(part.Start - Range.Start, part.Length);

    /// <summary>The part and some words on each side of it, up to the first that is ignored.</summary>
    public Window Around(WordRange part, int margin)
    {
        var limits = part.Widen(margin, Range);
        var (start, end) = part;
        while (start > limits.Start && !this[start - 1].IsIgnored)
        {
            start--;
        }

        while (end < limits.End && !this[end].IsIgnored)
        {
            end++;
        }

        var around = new WordRange(start, end);
        return new Window(this[around], around);
    }
}

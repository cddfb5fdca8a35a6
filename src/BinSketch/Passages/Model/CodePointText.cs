namespace BinSketch.Passages.Model;

/// <summary>A text that is addressed in code points, as passages are. A lone surrogate counts as one.</summary>
internal sealed class CodePointText
{
    /// <summary>The offsets, in code points, of those that take two UTF-16 units.</summary>
    private readonly List<int> _pairs = [];

    public CodePointText(string text)
    {
        Text = text;
        for (var index = 0; index < text.Length - 1; index++)
        {
            if (char.IsSurrogatePair(text[index], text[index + 1]))
            {
                _pairs.Add(index - _pairs.Count);
            }
        }
    }

    public string Text { get; }

    public string Slice(int start, int end) => Text[IndexOf(start)..IndexOf(end)];

    /// <summary>The index in the string of the code point at an offset.</summary>
    public int IndexOf(int offset)
    {
        var found = _pairs.BinarySearch(offset);
        return offset + (found >= 0 ? found : ~found);
    }
}

using System.Text;

namespace BinSketch.Formats.Documents;

/// <summary>
/// Collects a document's text. Paragraphs are apart by one blank line, and none is empty or has white space at its
/// ends.
/// </summary>
internal sealed class TextBuilder
{
    private const string BlankLine = "\n\n";

    private readonly StringBuilder _text = new();

    /// <summary>The white space since the last word, which is written only if the paragraph goes on.</summary>
    private readonly StringBuilder _gap = new();
    private int _lineBreaks;

    /// <summary>Grows with every character that is not white space.</summary>
    public int Length => _text.Length;

    /// <summary>Keeps spaces, tabs and line breaks. Two line breaks in a row end the paragraph.</summary>
    public void Append(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character == '\n')
            {
                BreakLine();
            }
            else if (character is ' ' or '\t' or '\u00A0')
            {
                _gap.Append(character == '\t' ? '\t' : ' ');
            }
            else
            {
                AppendVisible(character);
            }
        }
    }

    /// <summary>Takes each run of white space as one space, as HTML and OpenDocument do.</summary>
    public void AppendCollapsed(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (character is not (' ' or '\t' or '\n' or '\r' or '\f' or '\u00A0'))
            {
                AppendVisible(character);
            }
            else if (_gap.Length == 0)
            {
                _gap.Append(' ');
            }
        }
    }

    public void AppendParagraphs(string text)
    {
        EndParagraph();
        Append(text);
        EndParagraph();
    }

    public void BreakLine() => _lineBreaks = Math.Min(_lineBreaks + 1, BlankLine.Length);

    public void EndParagraph() => _lineBreaks = BlankLine.Length;

    public override string ToString() => _text.ToString();

    private void AppendVisible(char character)
    {
        // A soft hyphen shows only at the end of a line, and would cut its word in two.
        if (character is '\u00AD' or '\uFEFF' || char.IsControl(character))
        {
            return;
        }

        if (_lineBreaks > 0 || _gap.Length > 0)
        {
            WriteGap();
        }

        _text.Append(character);
        if (_text.Length > DocumentLimits.MaxTextBytes)
        {
            throw DocumentErrors.TooLarge($"has more than {DocumentLimits.MaxTextBytes >> 20} MB of text");
        }
    }

    private void WriteGap()
    {
        if (_text.Length > 0)
        {
            _text.Append(_lineBreaks > 0 ? BlankLine[.._lineBreaks] : _gap.ToString());
        }

        _gap.Clear();
        _lineBreaks = 0;
    }
}

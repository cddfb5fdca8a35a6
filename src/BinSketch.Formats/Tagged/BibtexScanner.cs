using System.Buffers;
using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>Reads the names and values inside one BibTeX entry. Throws if the file ends there.</summary>
/// <param name="text">It stands after the entry's opening brace or parenthesis.</param>
/// <param name="closer">The brace or parenthesis that ends the entry.</param>
/// <param name="line">Where the entry starts.</param>
/// <param name="limits">The largest entry.</param>
internal sealed class BibtexScanner(ByteCursor text, char closer, long line, ReadLimits limits)
{
    private readonly ArrayBufferWriter<byte> _piece = new();
    private readonly long _start = text.Offset;

    /// <summary>Moves past white space and comments, and then past a mark if it comes next.</summary>
    public bool TryTake(char mark)
    {
        SkipSpace();
        if (text.Next != mark)
        {
            return false;
        }

        Take();
        return true;
    }

    public bool TryClose() => TryTake(closer);

    /// <summary>Reads a key, which may have any character but those that end it.</summary>
    public string ReadKey()
    {
        SkipSpace();
        return ReadUntil(",=\r\n");
    }

    /// <summary>Reads the name of a field. Scopus writes some with spaces.</summary>
    public string ReadName()
    {
        SkipSpace();
        return ReadUntil(",=@{}\"\r\n");
    }

    /// <summary>Reads the pieces of a value, which are joined by '#'. It is still in LaTeX.</summary>
    /// <param name="macros">What @string has defined. Any other bare word stands for itself.</param>
    public string ReadValue(Dictionary<string, string> macros)
    {
        var value = new StringBuilder();
        do
        {
            if (TryTake('{'))
            {
                value.Append(ReadDelimited('}'));
            }
            else if (TryTake('"'))
            {
                value.Append(ReadDelimited('"'));
            }
            else
            {
                var word = ReadUntil(",#%@{}\r\n");
                value.Append(macros.GetValueOrDefault(word, word));
            }

            RequireSize(value.Length);
        } while (TryTake('#'));

        return value.ToString();
    }

    /// <summary>Moves past the rest of a @comment or a @preamble.</summary>
    public void SkipBody() => ReadDelimited(closer);

    /// <summary>Reads up to a mark outside any inner braces. As in BibTeX, an escaped brace counts too.</summary>
    private string ReadDelimited(char end)
    {
        _piece.ResetWrittenCount();
        var depth = 0;
        var isEscaped = false;
        for (var next = Take(); next != end || depth > 0 || (isEscaped && end == '"'); next = Take())
        {
            depth += next == '{' ? 1 : 0;
            depth -= next == '}' && depth > 0 ? 1 : 0;
            isEscaped = next == '\\' && !isEscaped;
            _piece.Write([next]);
        }

        return Encoding.UTF8.GetString(_piece.WrittenSpan);
    }

    private string ReadUntil(string ends)
    {
        _piece.ResetWrittenCount();
        while (text.Next != closer && !ends.Contains((char)text.Next, StringComparison.Ordinal))
        {
            _piece.Write([Take()]);
        }

        return Encoding.UTF8.GetString(_piece.WrittenSpan).Trim();
    }

    private void SkipSpace()
    {
        text.Skip(" \t\r\n"u8);
        while (text.Next == '%')
        {
            while (text.Next is not ('\r' or '\n'))
            {
                Take();
            }

            text.Skip(" \t\r\n"u8);
        }
    }

    private byte Take()
    {
        RequireSize(text.Offset - _start);
        return text.Next != ByteCursor.End
            ? (byte)text.Take()
            : throw BinSketchException.Invalid(
                $"{Line(line)}: The entry is not closed, so the file is cut off or lacks a brace or a quote. "
                    + $"Correct it, or send all of it."
            );
    }

    private void RequireSize(long size)
    {
        if (size > limits.MaxLineBytes)
        {
            throw limits.RecordTooLarge(line);
        }
    }
}

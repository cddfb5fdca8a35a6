using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// BibTeX and BibLaTeX. Each entry is a record, and @string, @preamble, @comment and any text between entries are not.
/// </summary>
internal sealed class BibtexParser
{
    // No field can have these names.
    public const string TypeTag = "@type";
    public const string KeyTag = "@key";

    private const int MaxTypeLength = 64;

    /// <summary>Macros may be defined by macros, so a small file could otherwise define huge ones.</summary>
    private const int MaxMacroLength = 1 << 16;

    private readonly ByteCursor _text;
    private readonly ReadLimits _limits;
    private readonly Dictionary<string, string> _macros = new(StringComparer.OrdinalIgnoreCase);
    private long _macrosLength;

    /// <summary>Where the current line starts, while it has only white space so far; otherwise null.</summary>
    private long? _blankFrom = 0;

    private BibtexParser(ByteCursor text, ReadLimits limits)
    {
        _text = text;
        _limits = limits;
    }

    public static IEnumerable<TaggedRecord> Read(TextFile file, CancellationToken cancellation)
    {
        using var text = new ByteCursor(file.OpenUtf8(), cancellation);
        var parser = new BibtexParser(text, file.Limits);
        while (parser.MoveToAtSign(onlyAtLineStart: false))
        {
            if (parser.ReadCommand() is { } entry)
            {
                yield return entry;
            }
        }
    }

    /// <summary>Moves to the next '@' that is neither in a comment nor inside a word, such as an address.</summary>
    private bool MoveToAtSign(bool onlyAtLineStart)
    {
        var inComment = false;
        var inWord = false;
        while (_text.Next != ByteCursor.End)
        {
            if (_text.Next == '@' && !inComment && !inWord && (!onlyAtLineStart || _blankFrom is not null))
            {
                return true;
            }

            var taken = (char)_text.Take();
            inWord = char.IsAsciiLetterOrDigit(taken);
            if (taken is '\r' or '\n')
            {
                inComment = false;
                _blankFrom = _text.Offset;
            }
            else if (taken is not (' ' or '\t'))
            {
                inComment |= taken == '%';
                _blankFrom = null;
            }
        }

        return false;
    }

    /// <summary>Reads what starts with the next '@'. Returns null if it is no entry.</summary>
    private TaggedRecord? ReadCommand()
    {
        var line = _text.Line;
        var startsLine = _blankFrom is not null;
        var start = _blankFrom ?? _text.Offset;
        _blankFrom = null;
        var type = ReadType();
        if (_text.Next is not ('{' or '('))
        {
            return startsLine && type != "comment" && _text.Next == ByteCursor.End
                ? throw BinSketchException.Invalid(
                    $"{Line(line)}: The file is cut off: it ends at the start of an entry. Send all of it."
                )
                : null;
        }

        var scanner = new BibtexScanner(_text, _text.Take() == '{' ? '}' : ')', line, _limits);
        if (type is "comment" or "preamble" or "")
        {
            scanner.SkipBody();
            return null;
        }

        if (type == "string")
        {
            ReadFields(scanner, scanner.ReadName(), (name, value) => Define(name, value, line));
            return null;
        }

        var record = new RecordBuilder(line, _limits);
        record.Add(TypeTag, type);
        var error = ReadEntry(scanner, record);
        var lastLine = error is null ? SkipGap(startsLine) : SkipDamage(line);
        return record.Build(lastLine, error) with { Extent = (start, _text.Offset) };
    }

    private string ReadType()
    {
        _text.Take();
        _text.Skip(" \t"u8);
        var type = new StringBuilder();
        while (type.Length < MaxTypeLength && (char.IsAsciiLetterOrDigit((char)_text.Next) || _text.Next is '_' or '-'))
        {
            type.Append(char.ToLowerInvariant((char)_text.Take()));
        }

        _text.Skip(" \t\r\n"u8);
        return type.ToString();
    }

    /// <summary>Returns why the entry is malformed, or null if it is not.</summary>
    private string? ReadEntry(BibtexScanner scanner, RecordBuilder record)
    {
        // EndNote may leave the key out, and the first word is then the name of a field.
        var key = scanner.ReadKey();
        var hasKey = _text.Next != '=';
        record.Add(KeyTag, hasKey ? key : "");
        var isWellFormed = ReadFields(scanner, hasKey ? "" : key, (name, value) =>
            record.Add(name.ToLowerInvariant(), BibtexValues.Decode(name, value))
        );
        return isWellFormed
            ? null
            : $"The entry has no field of the form name = {{value}} in line {_text.Line}. Check its braces and commas.";
    }

    /// <summary>Reads fields up to the entry's end. Returns false at anything else.</summary>
    /// <param name="scanner">The entry.</param>
    /// <param name="name">The first field's name if that has been read, and otherwise empty.</param>
    /// <param name="take">Gets each name and value.</param>
    private bool ReadFields(BibtexScanner scanner, string name, Action<string, string> take)
    {
        while (true)
        {
            if (name.Length > 0)
            {
                if (!scanner.TryTake('='))
                {
                    return false;
                }

                take(name, scanner.ReadValue(_macros));
            }

            while (scanner.TryTake(','))
            {
                // A comma may be missing or doubled.
            }

            if (scanner.TryClose())
            {
                return true;
            }

            name = scanner.ReadName();
            if (name.Length == 0)
            {
                return false;
            }
        }
    }

    private void Define(string name, string value, long line)
    {
        _macrosLength += name.Length + value.Length;
        if (value.Length > MaxMacroLength || _macrosLength > _limits.MaxLineBytes)
        {
            throw BinSketchException.Invalid($"{Line(line)}: The definitions of @string are too long. Shorten them.");
        }

        _macros[name] = value;
    }

    /// <summary>
    /// Moves past what is removed with an entry, and returns its last line. An entry that shares its first line with
    /// something else leaves the line ending.
    /// </summary>
    private long SkipGap(bool startsLine)
    {
        _text.Skip(", \t"u8);
        if (!startsLine || _text.Skip("\r\n"u8) == 0)
        {
            return _text.Line;
        }

        _blankFrom = _text.Offset;
        return _text.Line - 1;
    }

    /// <summary>Moves to the next entry, and returns the last line of the malformed one.</summary>
    private long SkipDamage(long line)
    {
        if (_text.Next != '@')
        {
            MoveToAtSign(onlyAtLineStart: true);
        }

        return Math.Max(line, _text.Line - 1);
    }
}

using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>vCard 2.1, 3.0 and 4.0: properties between BEGIN:VCARD and END:VCARD, whose lines may be folded.</summary>
internal sealed class VcardParser(TextFile file) : TaggedLineParser(file)
{
    private const string End = "END:VCARD";

    /// <summary>The unfolded lines of the latest property.</summary>
    private readonly StringBuilder _property = new();

    private bool _isQuotedPrintable;
    private long _previousLine;

    /// <summary>In vCard 2.1, the value of AGENT is a whole card. This is how many of those are open.</summary>
    private int _depth;

    public static bool IsBegin(string line) => Is(line, "BEGIN:VCARD");

    protected override void Take(string line, LineReader lines)
    {
        if (IsBegin(line))
        {
            Begin(lines);
        }
        else if (Open is null)
        {
            throw lines.Fault(
                "The line is outside any card, so the file is cut off or damaged. Remove the line, or put "
                    + "BEGIN:VCARD before it."
            );
        }
        else if (Is(line, End))
        {
            EndCard(lines);
        }
        else if (line.StartsWith(End, StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Fault($"Something follows {End} on its line. Put a line break there.");
        }
        else if (_depth == 0)
        {
            Unfold(line, followsGap: lines.Number > _previousLine + 1);
            _previousLine = lines.Number;
        }
    }

    protected override void Finish(LineReader lines)
    {
        if (Open is not null)
        {
            throw CutOff(lines, $"the {End} of its last card");
        }
    }

    private static bool Is(string line, string mark) =>
        line.AsSpan().Trim().Equals(mark, StringComparison.OrdinalIgnoreCase);

    private void Begin(LineReader lines)
    {
        EndProperty();
        if (Open?.LastTag == "AGENT")
        {
            _depth++;
            return;
        }

        if (Open is not null)
        {
            EndRecord(lines.Number - 1, $"The card has no end. Put the line {End} after it.");
        }

        StartRecord(lines.Number);
    }

    private void EndCard(LineReader lines)
    {
        if (_depth > 0)
        {
            _depth--;
            return;
        }

        EndProperty();
        EndRecord(lines.Number);
    }

    private void Unfold(string line, bool followsGap)
    {
        // Android ends a value with a soft line break and an empty line.
        if (_isQuotedPrintable && _property[^1] == '=' && !(followsGap && line.Contains(':')))
        {
            _property.Length--;
            _property.Append(line);
        }
        else if (line[0] is ' ' or '\t')
        {
            _property.Append(line.AsSpan(1));
        }
        else if (line.AsSpan().ContainsAny(':', ';'))
        {
            EndProperty();
            _property.Append(line);
            _isQuotedPrintable = VcardProperty.IsQuotedPrintable(line);
        }
        else
        {
            // Some phones do not indent the lines of a photo or of a note.
            _property.Append(' ').Append(line);
        }

        if (_property.Length > Limits.MaxLineBytes)
        {
            throw Limits.RecordTooLarge(Open!.Line);
        }
    }

    private void EndProperty()
    {
        if (VcardProperty.Parse(_property.ToString()) is var (name, value))
        {
            Open!.Add(name, value);
        }

        _property.Clear();
        _isQuotedPrintable = false;
    }
}

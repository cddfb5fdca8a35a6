using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// The tagged text of Web of Science: a tag of two characters, a space and a value. A record goes from PT to ER. The
/// file starts with FN and VR, and ends with EF.
/// </summary>
internal sealed partial class WosParser(TextFile file) : TaggedLineParser(file)
{
    private bool _awaitsFileEnd;

    /// <summary>Null if the line has no tag.</summary>
    public static string? TagOf(string line) => Field().IsMatch(line) ? line[..2] : null;

    protected override void Take(string line, LineReader lines)
    {
        var tag = TagOf(line);
        if (Open is null && TakeFrame(line, tag))
        {
            return;
        }

        if (tag is null)
        {
            Continue(line, lines);
        }
        else if (tag == "ER" && line.TrimEnd().Length == 2)
        {
            EndRecord(lines.Number);
        }
        else
        {
            if (tag == "PT" && Open?.Has("PT") is true)
            {
                EndRecord(lines.Number - 1, "The record has no end. Put the line 'ER' after it.");
            }

            var record = Open ?? StartRecord(lines.Number);
            record.Add(tag, line[2..]);
        }
    }

    protected override void Finish(LineReader lines)
    {
        if (Open is not null)
        {
            throw CutOff(lines, "the 'ER' of its last record");
        }

        if (_awaitsFileEnd)
        {
            throw lines.Fault(
                "The file is cut off: it ends before the line 'EF'. Export it again, or add that line if it is whole."
            );
        }
    }

    [GeneratedRegex(@"^[A-Z][A-Z0-9]( |$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Field();

    /// <summary>
    /// Takes a line that frames the records, and returns false for any other. An export has no line break after EF, so
    /// in exports that were joined by cat, the next FN is on the same line.
    /// </summary>
    private bool TakeFrame(string line, string? tag)
    {
        if (line.StartsWith("EF", StringComparison.Ordinal))
        {
            _awaitsFileEnd = line.Contains("FN ", StringComparison.Ordinal);
            return true;
        }

        _awaitsFileEnd |= tag == "FN";
        return tag is "FN" or "VR" or "ER";
    }

    private void Continue(string line, LineReader lines)
    {
        if (Open is null)
        {
            throw lines.Fault("The line is outside any record, which goes from PT to ER. Correct it.");
        }

        // The lists of people have a name a line, and other values are wrapped.
        if (Open.LastTag is "AU" or "AF" or "BA" or "BF" or "BE" or "CA" or "GP" or "C1" or "CR")
        {
            Open.Add(Open.LastTag, line);
        }
        else
        {
            Open.Continue(line);
        }
    }
}

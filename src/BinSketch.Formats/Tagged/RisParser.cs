using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>RIS: lines such as "TI  - A title", from TY to ER. Any other text may stand between the records.</summary>
internal sealed partial class RisParser(TextFile file) : TaggedLineParser(file)
{
    private const string FirstTag = "TY  -";

    /// <summary>The latest line outside a record.</summary>
    private (long Number, string Text) _looseLine = (0, "");

    /// <summary>Null if the line has no tag.</summary>
    public static string? TagOf(string line) => Field().Match(line) is { Success: true } field ? TagOf(field) : null;

    protected override void Take(string line, LineReader lines)
    {
        var field = Field().Match(line);
        if (field.Success)
        {
            TakeField(TagOf(field), line[field.Length..], lines);
        }
        else if (Open is null)
        {
            _looseLine = (lines.Number, line.Trim());
        }
        else if (line.Trim() == "ER")
        {
            EndRecord(lines.Number);
        }
        else if (Open.LastTag is "KW" or "UR")
        {
            // EndNote writes these tags once, and then a value a line.
            Open.Add(Open.LastTag, line);
        }
        else
        {
            Open.Continue(line);
        }
    }

    protected override void Finish(LineReader lines)
    {
        var endsInsideTag =
            _looseLine.Number == lines.Number && FirstTag.StartsWith(_looseLine.Text, StringComparison.Ordinal);
        if (Open is not null || endsInsideTag)
        {
            throw CutOff(lines, "the 'ER  -' of its last record");
        }
    }

    /// <summary>Ovid puts a link after each record.</summary>
    protected override bool BelongsToRecordBefore(string line) =>
        line.StartsWith("Link to the ", StringComparison.Ordinal);

    private static string TagOf(Match field) => field.Groups["tag"].Value;

    /// <summary>A wrapped line may start with "IL-6" or "ER - positive", and neither is a tag.</summary>
    [GeneratedRegex(@"^\s*(?<tag>[A-Z][A-Z0-9]{1,3})(  -|(?<!ER) -(?=\s|$)| -\s*$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Field();

    [GeneratedRegex(@"^[0-9]+\.$")]
    private static partial Regex Numbering();

    private void TakeField(string tag, string value, LineReader lines)
    {
        if (tag == "ER" && value.Contains(FirstTag, StringComparison.Ordinal))
        {
            throw lines.Fault("A record starts on the line where another ends. Put a line break before 'TY  -'.");
        }

        if (tag == "ER")
        {
            if (Open is not null)
            {
                EndRecord(lines.Number);
            }

            return;
        }

        if (tag == "TY" && Open?.Has("TY") is true)
        {
            EndRecord(lines.Number - 1, "The record has no end. Put the line 'ER  - ' after it.");
        }

        // Some providers number their records, in the line before each.
        var isNumbered = _looseLine.Number == lines.Number - 1 && Numbering().IsMatch(_looseLine.Text);
        var record = Open ?? StartRecord(isNumbered ? _looseLine.Number : lines.Number);
        record.Add(tag, value);
    }
}

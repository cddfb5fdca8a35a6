using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// PubMed's format: a tag that is padded to four characters, a dash and a value. Wrapped lines are indented, and an
/// empty line stands between two records.
/// </summary>
internal sealed partial class NbibParser(TextFile file) : TaggedLineParser(file)
{
    private long _previousLine;

    /// <summary>The tag with which all records so far end; empty if they differ, and null before the first.</summary>
    private string? _usualLastTag;

    /// <summary>Null if the line has no tag.</summary>
    public static string? TagOf(string line) => Field().IsMatch(line) ? line[..4].TrimEnd() : null;

    /// <summary>PubMed starts a record with PMID, PubMed Central with PMC, and ERIC with OWN.</summary>
    public static bool MayStartRecord(string? tag) => tag is "PMID" or "PMC" or "OWN";

    protected override void Take(string line, LineReader lines)
    {
        var followsGap = lines.Number > _previousLine + 1;
        _previousLine = lines.Number;
        if (followsGap && lines.EndsInsideLine && "PMID".StartsWith(line, StringComparison.Ordinal))
        {
            throw CutOff(lines, "the PMID of its last record");
        }

        if (TagOf(line) is not { } tag)
        {
            Open?.Continue(line);
            return;
        }

        if (Open is not null && StartsAnother(Open, tag, followsGap))
        {
            _usualLastTag = (_usualLastTag ?? Open.LastTag) == Open.LastTag ? Open.LastTag : "";
            EndRecord(lines.Number - 1);
        }

        var record = Open ?? StartRecord(lines.Number);
        record.Add(tag, line[5..]);
    }

    /// <summary>
    /// No mark ends a record. The last one counts as cut off if it lacks the tag with which all others end, and either
    /// its last line has no ending or that tag is the SO that PubMed gives every article.
    /// </summary>
    protected override void Finish(LineReader lines)
    {
        if (Open is null)
        {
            return;
        }

        var lacksLastTag = _usualLastTag is { Length: > 0 } && !Open.Has(_usualLastTag) && !Open.Has("BTI");
        var isFromPubMed = _usualLastTag == "SO" && (Open.Has("OWN") || !Open.Has("TI"));
        if (lacksLastTag && (isFromPubMed || lines.EndsInsideLine))
        {
            throw CutOff(lines, $"the {_usualLastTag} of its last record");
        }

        EndRecord(lines.Number);
    }

    /// <summary>A gap alone proves nothing, as a file whose line endings were converted twice has many.</summary>
    private static bool StartsAnother(RecordBuilder record, string tag, bool followsGap) =>
        (tag == "PMID" && record.Has(tag))
        || (followsGap && MayStartRecord(tag) && (record.Has(tag) || (tag != "PMC" && record.Has("TI"))));

    [GeneratedRegex(@"^[A-Z][A-Z0-9]([A-Z0-9]{2}|[A-Z0-9] |  )-( |$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Field();
}

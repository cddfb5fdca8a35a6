using System.Text.RegularExpressions;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Rewriting;
using BinSketch.Formats.Tagged;

namespace BinSketch.Formats.Kinds;

internal sealed partial class BibtexKind() : TaggedKind(FileFormat.Bibtex, ReferenceColumns.Bibtex, new ReferenceText())
{
    public override string[] Extensions => [".bib", ".bibtex"];

    /// <summary>A text that ends with a citation has more lines before its entry than from there on.</summary>
    public override bool Recognises(Probe probe)
    {
        var lines = probe.Lines.Texts.FindAll(line => !line.StartsWith('%'));
        var start = lines.FindIndex(line => line.StartsWith('@'));
        if (start < 0 || !Command().IsMatch(string.Join('\n', lines.Skip(start).Take(3))))
        {
            return false;
        }

        var isInQuotedCell = lines.Take(start).Sum(line => line.Count('"')) % 2 == 1;
        var ownLines = lines.Skip(start).Count(line => line.AsSpan().ContainsAny("={}"));
        return start == 0 || probe.Extension is ".bib" || (!isInQuotedCell && 2 * ownLines > lines.Count);
    }

    public override Reading Open(Probe probe)
    {
        var text = probe.Text;
        TaggedRecordSource entries = cancellation => BibtexParser.Read(text, cancellation);
        var references = new CrossReferences(entries, probe.Cancellation);
        var table = Survey(probe, references.ReadResolved);

        // An import keeps the metadata, and drops no entry from a file.
        var protectsTargets = references.HasTargets && probe.Limits.DropsMetadata;
        if (protectsTargets)
        {
            probe.Notes.Add(
                "Entries that others name in crossref were taken as empty records, so that none of them is dropped."
            );
        }

        var reader = ReaderOf(table, probe, new(), protectsTargets ? references : null);
        return Reading.OfText(text, Format, reader, () => new ExtentCutter(entries));
    }

    /// <summary>The start of a definition or a comment, or of an entry up to its first field.</summary>
    [GeneratedRegex(
        @"^@ ?((string|preamble|comment)\s*[{(]|[a-z]+\s*(\{([^,\n]*,)?|\([^,\n]*,)\s*[\w-]+\s*=)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Command();
}

using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Kinds;

/// <summary>
/// Refuses files whose records span lines in a format that no reader knows. Taken for lines or baskets, such a file
/// would lose the lines that its records share, so no message proposes that.
/// </summary>
internal static class ForeignFormats
{
    private const int MaxLineBytes = 400;
    private const int MaxHeadLength = 1 << 17;

    private const string AsTable = "Convert it to CSV or JSON Lines, with one record a row.";
    private const string AsRis = "Export the references as RIS or BibTeX.";
    private const string AsFingerprints =
        "Make fingerprints of the molecules first, as with Open Babel's obabel in.sdf -O out.fps -xfECFP4.";

    /// <summary>An extension of two letters is left out, as it may be the code of a language.</summary>
    private static readonly Foreign[] Known =
    [
        new(
            "an SDF or MOL file",
            ".sdf .mol .mdl .rxn",
            @"\A([^""\n]*\n){0,3}[ \d]{5,}.* V[23]000\n|\A[^""]*\nM  END\n",
            AsFingerprints
        ),
        new("a MOL2 file", ".mol2", @"\A(#.*\n|\n)*@<TRIPOS>", AsFingerprints),
        new("a PDB file", ".pdb", @"\A(HEADER|COMPND|REMARK|CRYST1|MODEL )  .*\n(.*\n)*(ATOM  |HETATM|SEQRES) +\d"),
        new("a CIF file", ".cif .mmcif", @"\A(#.*\n|\n)*data_\S*\n(#.*\n|\n)*(_\w|loop_)"),
        new("a file of spectra", ".mgf .msp", @"\A([^""\n]*\n){0,20}BEGIN IONS\n[A-Z]+="),
        new("a file of chess games", ".pgn", @"\A\n*\[Event "".*\]\n\["),
        new("a gettext catalogue", "", @"\A(#.*\n|\n)*msgid "".*\nmsgstr """),
        new("an iCalendar file", ".ics .ical .vcs", @"\A\n*(?i:BEGIN:VCALENDAR)\n"),
        new("an LDIF file", ".ldif", @"\A(#.*\n|\n|version: 1\n)*dn::? .*\n( .*\n)*[a-ce-zA-Z][\w;-]*::? "),
        new("in EndNote's tagged format", ".enw", @"\A\n*%0 \w.*\n+%[A-Z1-9] ", AsRis),
        new("in the tagged format of RefWorks", "", @"\A\n*RT [A-Z][a-z].*\n+(SR|A1|T1|ID) ", AsRis),
        new("a GenBank file", ".gbk .gbff .genbank", @"\A([^""\n]*\n){0,20}LOCUS  +\S+ +\d+ (bp|aa)\b"),
        new("an EMBL or UniProt file", ".embl", @"\A\n*ID   \S.*\n(XX\n|AC   )"),
        new("a FASTA file", ".fasta .fna .faa .ffn", @"\A\n*>.*\n([A-Z*-]{8,}|[ACGTUN]{3,}|[acgtun]{8,})\n"),
        new("an alignment of sequences", ".sto .sth .aln", @"\A\n*(# STOCKHOLM \d|CLUSTAL .*alignment)"),
        new("a FASTQ file", ".fastq", @"\A\n*@.*\n[A-Za-z.]+\n\+.*\n"),
        new("a mailbox", ".mbox .mbx .eml", @"\A\n*From \S+ .*\d\d:\d\d.*\n[A-Z][\w-]*: "),
        new("a MARC file", ".mrk .mrc .marc", @"\A\n*(=LDR|LDR|LEADER|=000) +[\d\\ ]{5}[a-z]{3}"),
        new("a file of subtitles", ".srt .vtt", @"\A\n*(WEBVTT\b|\d+\n[\d:,.]+ --> )"),
        new("an XML file", "", @"\A\n*<\?xml [^>]*>\n+<[^?]"),
    ];

    /// <summary>Throws if the file is in one of the common such formats, by its start or by its name.</summary>
    public static void RefuseKnown(Probe probe)
    {
        var head = string.Concat(FirstLines(probe).Select(line => line + "\n"));
        var known = Array.Find(Known, format => format.Matches(head))
            ?? Array.Find(Known, format => format.HasExtension(probe.Extension));
        if (known is not null && !probe.Table.HasNamedColumns)
        {
            throw BinSketchException.Invalid(
                $"The file is {known.Name}. Its records span several lines, and cannot be read. {known.Advice}"
            );
        }
    }

    /// <summary>Throws if the file has the shape of tagged records, and is neither a log nor a table.</summary>
    public static void RefuseUnknown(Probe probe)
    {
        if (
            TaggedShape.TagsOf(FirstLines(probe)) is [_, ..] tags
            && probe.Extension != ".log"
            && !probe.Table.HasNamedColumns
        )
        {
            throw BinSketchException.Invalid(
                $"The file has records that span several lines, with the tags {Messages.List(tags)}, in a "
                    + $"format that cannot be read. {AsTable} References can also be read as RIS or BibTeX, and "
                    + $"contacts as vCard."
            );
        }
    }

    /// <summary>The starts of the first lines, with the empty ones and with their indentation.</summary>
    private static List<string> FirstLines(Probe probe)
    {
        using var reader = probe.Text.OpenLines(probe.Cancellation);
        List<string> lines = [];
        while (lines.Count < LineSample.MaxRecords && reader.EndOffset < MaxHeadLength && reader.MoveNext())
        {
            lines.Add(StartOf(reader));
        }

        return lines;
    }

    private static string StartOf(LineReader reader) =>
        Encoding.UTF8.GetString(reader.Current[..Math.Min(reader.Current.Length, MaxLineBytes)]).TrimEnd();

    /// <param name="Name">It follows "The file is".</param>
    /// <param name="Extensions">Between spaces.</param>
    /// <param name="Start">
    /// A pattern for the start of the text, whose lines end in LF and not in a space. One that skips lines stops at a
    /// quote, as a table may have such records in its cells.
    /// </param>
    /// <param name="Advice">The way out.</param>
    private sealed record Foreign(string Name, string Extensions, string Start, string Advice = AsTable)
    {
        private readonly Regex _start = new(Start, RegexOptions.ExplicitCapture);

        public bool Matches(string head) => _start.IsMatch(head);

        public bool HasExtension(string extension) => extension.Length > 0 && Extensions.Split(' ').Contains(extension);
    }
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using BinSketch.Formats.Tagged;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Kinds;

/// <summary>A text format whose records span lines, and that is read as a table.</summary>
/// <param name="format">Its name.</param>
/// <param name="columns">Its named columns.</param>
/// <param name="defaultText">What is compared if no column is named.</param>
internal abstract class TaggedKind(FileFormat format, NamedColumn[] columns, DefaultText defaultText)
    : FileKind(format, [.. OnColumns, "encoding"])
{
    /// <summary>The most lines that a provider writes before the first record.</summary>
    private const int MaxPreambleLines = 20;

    public override FileFormat[] Meanings => [FileFormat.Bits, FileFormat.Long];

    /// <summary>The table of some records, with every column that the options name.</summary>
    public static TaggedTable TableOf(
        Probe probe,
        TaggedRecordSource records,
        NamedColumn[] columns,
        IEnumerable<TaggedRecord> surveyed
    ) => new(records, columns, surveyed, TaggedTable.UsedBy(probe.Options).Concat(probe.Limits.KeptColumns));

    /// <summary>Reads a table with its columns as some options say.</summary>
    public static IRecordReader ReaderOf(TaggedTable table, Probe probe, ImportOptions options, ReadLimits limits)
    {
        var reading = new TableReading(probe, chosen => new TableReader(
            table.Read,
            new(),
            new(table.Names, table.IgnoringOtherTags(chosen)),
            limits
        ));
        return reading.Open(options).Reader;
    }

    /// <summary>
    /// The first lines from the first record on; empty if none starts there. Records are not looked for inside the
    /// quoted cell of a table.
    /// </summary>
    protected static List<string> FromFirstRecord(Probe probe, Predicate<string> startsRecord)
    {
        var lines = probe.Lines.Texts;
        var start = lines.FindIndex(0, Math.Min(lines.Count, MaxPreambleLines), startsRecord);
        return start >= 0 && lines.Take(start).Sum(line => line.Count('"')) % 2 == 0 ? lines[start..] : [];
    }

    /// <summary>Reads the whole file for its tags, and so refuses one that is cut off.</summary>
    protected TaggedTable Survey(Probe probe, TaggedRecordSource records)
    {
        var table = TableOf(probe, records, columns, records(probe.Cancellation));
        if (table.FirstLine == 0 && !Recognises(probe))
        {
            throw BinSketchException.Invalid(
                $"The file has no record in the format {EnumNames.NameOf(Format)}. Export it again, or name its "
                    + $"{Option("format")}."
            );
        }

        // The note on a Markdown fence offers to read the lines as texts, which would cut records apart.
        if (probe.Notes.RemoveAll(note => note.Remedies.Contains(new Remedy("format", "lines"))) > 0)
        {
            probe.Notes.Add(NoticeCode.FormatGuessed, "The Markdown fence around the content was skipped.");
        }

        return table;
    }

    /// <summary>Reads a file whose records take whole lines. What stands before the first is its header.</summary>
    protected Reading ReadingByLines(Probe probe, TaggedTable table, LineLayout layout)
    {
        var withHeader = layout with { HeaderLines = Math.Max(0, table.FirstLine - 1) };
        return Reading.OfText(probe.Text, Format, ReaderOf(table, probe, withHeader));
    }

    protected TaggedReader ReaderOf(TaggedTable table, Probe probe, LineLayout layout, CrossReferences? kept = null)
    {
        var options = probe.Options;
        var usesDefault = UsesDefaultText(options);
        if (usesDefault)
        {
            options = options with { TextColumns = [defaultText.Columns[0]] };
            probe.Notes.Add(
                NoticeCode.ColumnsGuessed,
                $"{defaultText.Description} Set {Option("textColumn")} to compare the words of some columns instead."
            );
        }

        var reader = ReaderOf(table, probe, options, probe.Limits with { KeepsCells = true });
        return new(reader, layout, probe.Limits.KeepsCells)
        {
            Text = usesDefault ? defaultText : null,
            Protected = kept,
        };
    }

    /// <summary>Whether the options neither say what to compare, nor take the title or the name away.</summary>
    private bool UsesDefaultText(ImportOptions options) =>
        options is { TextColumns.Count: 0, ItemsColumn: null, Categories: false }
        && options.Format is not (FileFormat.Bits or FileFormat.Long)
        && !options.IgnoreColumns.Any(name => ColumnName.Same(name, defaultText.Columns[0]));
}

using System.IO.Hashing;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using BinSketch.Formats.Workbooks;

namespace BinSketch.Formats.Kinds;

internal sealed class WorkbookKind() : FileKind(FileFormat.Xlsx, [.. OnColumns, "header", "headerRow", "sheet", "ids"])
{
    public override FileFormat[] Meanings => [FileFormat.Csv, FileFormat.Bits, FileFormat.Long, FileFormat.Baskets];

    public override bool HasSignature(Probe probe) => Workbook.Matches(probe.File);

    public override Reading Open(Probe probe)
    {
        if (!HasSignature(probe))
        {
            throw BinSketchException.Invalid(
                $"The file is not an xlsx workbook. Remove {Option("format")}, or save it again."
            );
        }

        var file = probe.File;
        var sheet = new Workbook(file, probe.Options.Sheet, probe.Limits, probe.Notes);
        var reader = ReaderOf(sheet, probe);
        return new(Format, reader, _ => new WorkbookRewriter(sheet, reader), _ => Hash(file, sheet.Index));
    }

    private static IRecordReader ReaderOf(Workbook sheet, Probe probe)
    {
        var options = probe.Options;
        var table = new TableSample(sheet.Read(probe.Cancellation), new(","), options);
        if (table.Rows is [])
        {
            return table.Fault is null ? new BlankReader() : throw table.Fault;
        }

        var mayGuess = options.Format is null or FileFormat.Xlsx && !options.Given(Applies.ToColumns).Any();
        if (
            options.Format == FileFormat.Baskets
            || (mayGuess && !table.HasNamedColumns && PlainFormats.IsPaddedBaskets(table, options))
        )
        {
            return BasketReading.OfRows(sheet.Read, table, probe);
        }

        var layout = new TableLayout(sheet.Read, table, options, probe.Notes);
        return new TableReading(probe, chosen => layout.Reader(chosen, probe.Limits)).Open(options).Reader;
    }

    /// <summary>Each sheet gets ids of its own.</summary>
    private static ulong Hash(Stream file, int sheet)
    {
        var hash = new XxHash3(seed: sheet);
        using var content = new StreamView(file);
        hash.Append(content);
        return hash.GetCurrentHashAsUInt64();
    }
}

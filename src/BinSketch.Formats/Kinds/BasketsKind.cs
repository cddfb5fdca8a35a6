using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Kinds;

internal sealed class BasketsKind() : FileKind(FileFormat.Baskets, "idColumn", "ids", "header", "delimiter", "encoding")
{
    public override Reading Open(Probe probe)
    {
        var isStated = probe.Options.Delimiter is not null || Dialects.Declared(probe.Lines) is not null;
        var splitsOnSpace = isStated
            ? probe.Table.Dialect.Delimiter == " "
            : probe.Lines.IsNumeric || probe.Table.Dialect.Delimiter is "" or " ";
        var reader = splitsOnSpace ? BetweenSpaces(probe, isStated) : BetweenDelimiters(probe, isStated);
        var grid = splitsOnSpace ? null : TableKind.GridOf(probe.Text, probe.Table, reader);
        return Reading.OfText(probe.Text, Format, reader) with { Grid = grid };
    }

    private static IRecordReader BetweenSpaces(Probe probe, bool isStated)
    {
        using var lines = probe.Text.OpenLines(probe.Cancellation);
        while (lines.MoveToContent() && SpacedBasketReader.IsPlainComment(lines.Trimmed))
        {
            // A header is the first line that is not a comment.
        }

        var headerLine = probe.Options.Header is true ? lines.Number : 0;
        return BasketReading.WithIds(
            new SpacedBasketReader(probe.Text, probe.Lines.IsNumeric, isStated, headerLine),
            probe
        );
    }

    private static IRecordReader BetweenDelimiters(Probe probe, bool isStated)
    {
        var table = probe.Table;
        if (!isStated && table.SplitShare < 0.2)
        {
            var delimiter = table.Dialect.Delimiter.Replace("\t", "tab", StringComparison.Ordinal);
            throw BinSketchException.Invalid(
                $"Only a few lines have '{delimiter}' between their items. Set {Option("delimiter")} to that, or to "
                    + $"space."
            );
        }

        return BasketReading.OfRows(
            TableKind.RowsOf(probe.Text, table.Dialect with { CommentsMayHaveDelimiter = true }),
            table,
            probe
        );
    }
}

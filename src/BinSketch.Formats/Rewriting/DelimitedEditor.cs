using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Rewriting;

/// <summary>Replaces the cell that holds the text of rows in delimited text.</summary>
internal sealed class DelimitedEditor(TextFile file, Dialect dialect, IRecordReader reader) : ITextEditor
{
    public void RequireEditableText(CancellationToken cancellation) => TextEdits.FieldOf(reader);

    public IEnumerable<Replacement> Replacements(TextEdits edits, CancellationToken cancellation)
    {
        var column = Array.IndexOf(reader.Layout.Columns!, TextEdits.FieldOf(reader));
        var rows = RowParser.Locate(file, dialect, cancellation);
        foreach (var (place, (row, extents)) in edits.FindIn(rows, (found, place) => found.Row.Line == place.Line))
        {
            var text = edits.NewText(place, row[column]);
            if (!dialect.CanHold(text) || !file.CanEncode(text))
            {
                throw TextEdits.Refusal($"the file's encoding or quoting cannot hold the text of line {place.Line}.");
            }

            var (start, end, isQuoted) = extents[column];
            yield return new(start, end, dialect.Spell(text, isQuoted || text is ""));
        }
    }
}

using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Rewriting;

/// <summary>Replaces texts that take one line each. The white space around them stays.</summary>
internal sealed class LineEditor(TextFile file) : ITextEditor
{
    public void RequireEditableText(CancellationToken cancellation) { }

    public IEnumerable<Replacement> Replacements(TextEdits edits, CancellationToken cancellation)
    {
        foreach (var (place, lines) in edits.FindIn(Lines(cancellation), (lines, place) => lines.Number == place.Line))
        {
            var text = edits.NewText(place, Encoding.UTF8.GetString(lines.Trimmed));
            if (text.ContainsAny('\r', '\n') || !file.CanEncode(text))
            {
                throw TextEdits.Refusal($"line {place.Line} cannot hold its new text.");
            }

            var start = lines.Offset + lines.Current.IndexOf(lines.Trimmed);
            yield return new(start, start + lines.Trimmed.Length, text);
        }
    }

    /// <summary>Gives one reader, at each of its lines in turn.</summary>
    private IEnumerable<LineReader> Lines(CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        while (lines.MoveToContent())
        {
            yield return lines;
        }
    }
}

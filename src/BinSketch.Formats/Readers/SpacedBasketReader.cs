using System.Text;
using BinSketch.Features.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>One set a line, split on white space.</summary>
/// <param name="file">The file.</param>
/// <param name="numeric">
/// Whether the items are numbers, so that a line starting with #, % or @ can only be a comment.
/// </param>
/// <param name="spaceStated">Whether white space is known to be the only delimiter.</param>
/// <param name="headerLine">Lines up to this one hold no records.</param>
internal sealed class SpacedBasketReader(TextFile file, bool numeric, bool spaceStated, long headerLine)
    : LineRecordReader(file)
{
    private readonly List<ulong> _indices = [];

    public override LineLayout Layout => new(" ", HeaderLines: headerLine);

    /// <summary>Whether a line is a comment wherever it stands. "#tag" is not.</summary>
    public static bool IsPlainComment(ReadOnlySpan<byte> line) =>
        line is [(byte)'#'] or [(byte)'#', (byte)' ' or (byte)'#', ..];

    protected override bool IsComment(ReadOnlySpan<byte> line, long number) =>
        number <= headerLine || IsPlainComment(line) || (numeric && "#%@"u8.Contains(line[0]));

    protected override Document Parse(ReadOnlySpan<byte> line)
    {
        _indices.Clear();
        var rest = line;
        while (Words.Take(ref rest) is { IsEmpty: false } word)
        {
            // "007" is a token of its own, not the feature 7.
            if (word is [(byte)'0', _, ..] || !Words.TryParseDigits(word, out var index))
            {
                return numeric && !spaceStated && line.ContainsAny(",;|"u8)
                    ? throw BinSketchException.Invalid(
                        $"{Words.Quote(line)} has a delimiter that the lines of numbers around it lack. "
                            + $"Set {Option("delimiter")} to it, or to space."
                    )
                    : new(null, Tokens(line));
            }

            _indices.Add(index);
        }

        return new(null, Content.FromIndices(_indices));
    }

    private static Content Tokens(ReadOnlySpan<byte> line)
    {
        var tokens = new List<string>();
        while (Words.Take(ref line) is { IsEmpty: false } word)
        {
            tokens.Add(UnicodeText.ToNfc(Encoding.UTF8.GetString(word)));
        }

        return Content.FromTokens(tokens);
    }
}

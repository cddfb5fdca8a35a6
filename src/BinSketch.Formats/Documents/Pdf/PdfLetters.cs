using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace BinSketch.Formats.Documents.Pdf;

/// <summary>
/// Joins a page's letters into pieces of lines, in the order in which they are drawn. Many PDFs hold no spaces, so the
/// gaps between the letters give the words. Distances are shares of the font's size.
/// </summary>
internal static class PdfLetters
{
    /// <summary>More than kerning, and less than the narrowest space of justified text.</summary>
    private const double WordGap = 0.13;

    /// <summary>A wider gap may lie between two columns.</summary>
    private const double PieceGap = 1.2;

    /// <summary>TeX draws these over a letter. Each stands above its combining mark.</summary>
    private const string Accents = "`´ˆ˜¯˘˙¨˚˝ˇ¸˛";
    private const string Marks = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0328";

    /// <summary>What U+FB00 and those after it stand for.</summary>
    private static readonly string[] Ligatures = ["ff", "fi", "fl", "ffi", "ffl", "st", "st"];

    public static List<PdfLine> Pieces(IEnumerable<Letter> letters)
    {
        List<PdfLine> pieces = [];
        List<Glyph> run = [];
        var afterSpace = false;
        foreach (var letter in letters.Where(letter => letter.Value is not ""))
        {
            if (string.IsNullOrWhiteSpace(letter.Value))
            {
                afterSpace = true;
                continue;
            }

            var glyph = GlyphOf(letter, afterSpace);
            afterSpace = false;
            if (run is [.., var last] && !Continues(last, glyph))
            {
                Flush();
            }

            Add(run, glyph);
        }

        Flush();
        return pieces;

        void Flush()
        {
            // Drawing a text twice, a little apart, makes it bold or gives it a shadow.
            if (run is not [] && PieceOf(run) is var piece && !(pieces is [.., var last] && Repeats(last, piece)))
            {
                pieces.Add(piece);
            }

            run.Clear();
        }
    }

    private static Glyph GlyphOf(Letter letter, bool afterSpace)
    {
        var (start, end) = (letter.StartBaseLine, letter.EndBaseLine);
        var turns = (int)Math.Round(Math.Atan2(end.Y - start.Y, end.X - start.X) / (Math.PI / 2));
        var text = letter.Value is [>= '\uFB00' and <= '\uFB06' and var one] ? Ligatures[one - '\uFB00'] : letter.Value;

        // A font that is drawn by the PDF's own commands may have any scale.
        var size = Math.Max(Math.Max(letter.PointSize, 0.7 * Math.Abs(letter.Width) / text.Length), 1);
        return new(text, Turn(start).X, Turn(end).X, Turn(start).Y, size, afterSpace);

        PdfPoint Turn(PdfPoint point) =>
            turns switch
            {
                0 => point,
                1 => new(point.Y, -point.X),
                -1 => new(-point.Y, point.X),
                _ => new(-point.X, -point.Y),
            };
    }

    private static bool Continues(Glyph last, Glyph next)
    {
        var size = Math.Max(last.Size, next.Size);
        var gap = (next.Left - last.Right) / size;
        var back = IsRightToLeft(last.Text) || IsRightToLeft(next.Text) ? -3 : -1.1;
        return Math.Abs(next.Baseline - last.Baseline) < 0.6 * size && gap > back && gap < PieceGap;
    }

    private static void Add(List<Glyph> run, Glyph glyph)
    {
        if (run is not [.., var last] || glyph.Left >= last.Right - (0.5 * Math.Min(last.Width, glyph.Width)))
        {
            run.Add(glyph);
        }
        else if (MarkOf(last) is { } above)
        {
            run[^1] = glyph with { Text = glyph.Text.Replace('ı', 'i') + above, AfterSpace = last.AfterSpace };
        }
        else if (MarkOf(glyph) is { } mark)
        {
            run[^1] = last with { Text = last.Text + mark };
        }
        else if (glyph.Text != last.Text || Math.Abs(glyph.Left - last.Left) >= 0.3 * glyph.Width)
        {
            run.Add(glyph);
        }

        static char? MarkOf(Glyph glyph) =>
            glyph.Text is [var one] && Accents.IndexOf(one) is >= 0 and var index ? Marks[index] : null;
    }

    private static PdfLine PieceOf(List<Glyph> run)
    {
        var text = run.Exists(glyph => IsRightToLeft(glyph.Text)) ? InLogicalOrder(run) : WithSpaces(run);
        var usual = run.OrderBy(glyph => glyph.Size).ElementAt(run.Count / 2);
        return new(
            string.Concat(text),
            run.Min(glyph => glyph.Left),
            run.Max(glyph => glyph.Right),
            usual.Baseline,
            usual.Size
        );
    }

    private static List<string> WithSpaces(List<Glyph> glyphs)
    {
        var gaps = glyphs
            .Zip(glyphs.Skip(1), (last, next) => (next.Left - last.Right) / Math.Max(last.Size, next.Size))
            .ToList();

        // In spaced-out text, all letters are apart, and words more so.
        var tracking = gaps.Count < 6 ? 0 : Math.Clamp(gaps.Order().ElementAt(gaps.Count / 8), 0, 0.4);
        List<string> parts = [glyphs[0].Text];
        foreach (var (gap, glyph) in gaps.Zip(glyphs.Skip(1)))
        {
            if (gap > tracking + WordGap || (glyph.AfterSpace && (gap > 0.02 || glyph.Width == 0)))
            {
                parts.Add(" ");
            }

            parts.Add(glyph.Text);
        }

        return parts;
    }

    /// <summary>
    /// A line runs in the direction of most of its letters, and words of the other direction in theirs.
    /// </summary>
    private static List<string> InLogicalOrder(List<Glyph> run)
    {
        var parts = WithSpaces([
            .. run.OrderBy(glyph => glyph.Left).Select(glyph => glyph with { AfterSpace = false }),
        ]);
        if (2 * parts.Count(IsRightToLeft) > parts.Count(part => char.IsLetter(part[0])))
        {
            parts.Reverse();
            ReverseRuns(parts, IsLeftToRight, IsRightToLeft);
        }
        else
        {
            ReverseRuns(parts, IsRightToLeft, IsLeftToRight);
        }

        return parts;

        static bool IsLeftToRight(string part) => char.IsLetterOrDigit(part[0]) && !IsRightToLeft(part);
    }

    /// <summary>A run starts and ends with a member, and has spaces and punctuation but no stranger between.</summary>
    private static void ReverseRuns(List<string> parts, Predicate<string> isMember, Predicate<string> isStranger)
    {
        var start = parts.FindIndex(isMember);
        while (start >= 0)
        {
            var stop = parts.FindIndex(start, isStranger) is >= 0 and var found ? found : parts.Count;
            var last = parts.FindLastIndex(stop - 1, isMember);
            parts.Reverse(start, last - start + 1);
            start = parts.FindIndex(stop, isMember);
        }
    }

    /// <summary>The letters of Hebrew, Arabic and their neighbours, without the digits.</summary>
    private static bool IsRightToLeft(string text) =>
        text[0] is (>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFDFF') or (>= '\uFE70' and <= '\uFEFC')
        && !char.IsDigit(text[0]);

    private static bool Repeats(PdfLine last, PdfLine next) =>
        last.Text == next.Text && last.IsLevelWith(next) && Math.Abs(last.Left - next.Left) < 0.2 * next.Size;

    private readonly record struct Glyph(
        string Text,
        double Left,
        double Right,
        double Baseline,
        double Size,
        bool AfterSpace
    )
    {
        public double Width => Right - Left;
    }
}

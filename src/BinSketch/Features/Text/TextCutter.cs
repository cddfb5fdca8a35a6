using System.Text;

namespace BinSketch.Features.Text;

/// <summary>
/// Turns text into features, as docs/reference/features.md defines. Raw text is seldom kept, so the result must
/// never change: only the embedded tables may decide it, never the runtime's Unicode data.
/// </summary>
internal static class TextCutter
{
    /// <summary>Gives the sink each feature as UTF-8, in the text's order, repeats included.</summary>
    public static void Cut(string text, TextOptions options, IFeatureSink sink)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Shingle, 1);
        using var shingler = new Shingler(options, sink);
        using var normalizer = new Normalizer(text, fold: true, options.FoldAccents);
        if (options.Unit == TextUnit.Char)
        {
            CutCharacters(normalizer, shingler);
        }
        else if (options.Symbols)
        {
            CutWordsAndSymbols(normalizer, shingler);
        }
        else
        {
            CutWords(text, normalizer, shingler);
        }

        shingler.EndText();
    }

    /// <summary>
    /// Nothing composes across a space, so only the pieces between spaces that are not ASCII need normalising.
    /// </summary>
    private static void CutWords(string text, Normalizer normalizer, Shingler shingler)
    {
        var words = new WordCutter(shingler);

        var position = 0;
        while (position < text.Length)
        {
            var (start, end) = NextPieceBeyondAscii(text, position);
            shingler.AppendAsciiWords(text.AsSpan(position..start));
            normalizer.Select(start, end);
            while (normalizer.MoveNext())
            {
                foreach (int codePoint in normalizer.Current)
                {
                    words.Add(codePoint);
                }
            }

            words.EndUnspacedRun();
            position = end;
        }
    }

    private static void CutWordsAndSymbols(Normalizer normalizer, Shingler shingler)
    {
        var words = new SymbolCutter(shingler);
        while (normalizer.MoveNext())
        {
            foreach (int codePoint in normalizer.Current)
            {
                words.Add(codePoint);
            }
        }

        words.EndText();
    }

    /// <summary>Without one, both are the end of the text.</summary>
    private static (int Start, int End) NextPieceBeyondAscii(string text, int position)
    {
        var rest = text.AsSpan(position);
        var found = rest.IndexOfAnyExceptInRange('\0', '\u007F');
        if (found < 0)
        {
            return (text.Length, text.Length);
        }

        var start = rest[..found].LastIndexOf(' ') + 1;
        var length = rest[found..].IndexOf(' ');
        return (position + start, length < 0 ? text.Length : position + found + length);
    }

    /// <summary>
    /// Makes each character a unit. A run of white space counts as one space, and none at either end.
    /// </summary>
    private static void CutCharacters(Normalizer normalizer, Shingler shingler)
    {
        UnicodeTables tables = UnicodeTables.Instance;
        bool started = false;
        bool spacePending = false;

        while (normalizer.MoveNext())
        {
            foreach (int codePoint in normalizer.Current)
            {
                if (tables[codePoint].Kind == CodePointKind.Space)
                {
                    spacePending = started;
                    continue;
                }

                if (spacePending)
                {
                    shingler.Append(' ');
                    shingler.EndUnit();
                }

                shingler.Append(codePoint);
                shingler.EndUnit();
                started = true;
                spacePending = false;
            }
        }
    }

    /// <summary>The features of a text as strings, in their order and with their repeats.</summary>
    public static List<string> ToList(string text, TextOptions options)
    {
        var sink = new ListSink();
        Cut(text, options, sink);
        return sink.Features;
    }

    private sealed class ListSink : IFeatureSink
    {
        public List<string> Features { get; } = [];

        public void Add(ReadOnlySpan<byte> feature) => Features.Add(Encoding.UTF8.GetString(feature));
    }
}

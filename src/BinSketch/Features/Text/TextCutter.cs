using System.Text;

namespace BinSketch.Features.Text;

/// <summary>
/// Turns text into features, as docs/features.md defines. Raw text is not stored, so the result must never change:
/// only the embedded tables may decide it, never the runtime's Unicode data.
/// </summary>
internal static class TextCutter
{
    /// <summary>Gives the sink each feature as UTF-8, in the text's order, repeats included.</summary>
    public static void Cut(string text, TextOptions options, IFeatureSink sink)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Shingle, 1);
        using var shingler = new Shingler(options, sink);
        if (options.Unit == TextUnit.Char)
        {
            CutCharacters(text, shingler);
        }
        else if (Ascii.IsValid(text))
        {
            CutAsciiWords(text, shingler);
        }
        else
        {
            CutWords(text, shingler);
        }

        shingler.EndText();
    }

    private static void CutAsciiWords(string text, Shingler shingler)
    {
        foreach (char character in text)
        {
            if (character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9'))
            {
                // Digits have the lower-case bit already.
                shingler.Append(character | 0x20);
            }
            else
            {
                shingler.EndUnit();
            }
        }
    }

    private static void CutWords(string text, Shingler shingler)
    {
        var words = new WordCutter(shingler);
        using var normalizer = new Normalizer(text, fold: true);
        while (normalizer.MoveNext())
        {
            foreach (int codePoint in normalizer.Current)
            {
                words.Add(codePoint);
            }
        }

        words.EndUnspacedRun();
    }

    /// <summary>
    /// Makes each character a unit. A run of white space counts as one space, and none at either end.
    /// </summary>
    private static void CutCharacters(string text, Shingler shingler)
    {
        UnicodeTables tables = UnicodeTables.Instance;
        bool started = false;
        bool spacePending = false;
        using var normalizer = new Normalizer(text, fold: true);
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
}

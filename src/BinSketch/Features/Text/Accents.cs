namespace BinSketch.Features.Text;

/// <summary>The rules of <see cref="TextOptions.FoldAccents"/>, on folded and decomposed code points.</summary>
internal static class Accents
{
    private const int Breve = 0x0306;
    private const int Diaeresis = 0x0308;
    private const int Alef = 0x0627;
    private const int Tatweel = 0x0640;

    /// <summary>Whether a code point vanishes after the last one that stayed.</summary>
    public static bool Vanishes(int codePoint, int previous) =>
        codePoint switch
        {
            // In Cyrillic these make letters of their own.
            Breve when previous is 'и' or 'у' => false,
            Diaeresis when previous is 'і' => false,
            (>= 0x0300 and <= 0x036F)
            or (>= 0x1AB0 and <= 0x1ACE)
            or (>= 0x1DC0 and <= 0x1DFF)
            or (>= 0xFE20 and <= 0xFE2F) => UnicodeTables.Instance[previous].Kind == CodePointKind.Spaced,

            // Madda and hamza spell, but writers often leave them off an alef.
            >= 0x0653 and <= 0x0655 => previous == Alef,
            Tatweel => true,

            // The Hebrew and Arabic blocks.
            >= 0x0590 and <= 0x06FF => UnicodeTables.Instance[codePoint].Kind == CodePointKind.Mark,
            _ => false,
        };

    /// <summary>
    /// The plain spelling of a letter that Unicode does not decompose; null for any other code point.
    /// </summary>
    public static string? Respell(int codePoint) =>
        codePoint switch
        {
            'æ' => "ae",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ł' => "l",
            'ø' => "o",
            'œ' => "oe",
            'ŧ' => "t",
            'þ' => "th",
            _ => null,
        };
}

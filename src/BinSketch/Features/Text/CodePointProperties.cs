namespace BinSketch.Features.Text;

/// <summary>The part that a code point plays in cutting. The values are those of the embedded tables.</summary>
internal enum CodePointKind
{
    /// <summary>Punctuation, symbols, controls, surrogates and unassigned code points.</summary>
    Separator,

    /// <summary>White space.</summary>
    Space,

    /// <summary>A letter or number of a script that has spaces, or any decimal digit.</summary>
    Spaced,

    /// <summary>A letter, number or mark of a script written without spaces.</summary>
    Unspaced,

    /// <summary>Any other mark. It continues a run of either kind.</summary>
    Mark,
}

/// <summary>What the embedded tables say about one code point.</summary>
internal readonly struct CodePointProperties(ushort bits)
{
    public int CombiningClass => bits & 0xFF;

    public CodePointKind Kind => (CodePointKind)((bits >> 8) & 7);

    /// <summary>Has a canonical decomposition. False for Hangul syllables, which compose by arithmetic.</summary>
    public bool Decomposes => (bits & (1 << 11)) != 0;

    /// <summary>Is changed or removed by NFKC_Casefold.</summary>
    public bool Folds => (bits & (1 << 12)) != 0;

    /// <summary>Is the second of some pair that composes.</summary>
    public bool ComposesBackward => (bits & (1 << 13)) != 0;

    /// <summary>Is a mathematical, currency or similar sign, which can be part of a word.</summary>
    public bool IsSign => (bits & (1 << 14)) != 0;

    /// <summary>Is an emoji or another symbol that stands alone.</summary>
    public bool IsPictograph => (bits & (1 << 15)) != 0;

    /// <summary>Once decomposed, neither reorders nor composes with what stands before it.</summary>
    public bool IsBoundary => CombiningClass == 0 && !ComposesBackward;
}

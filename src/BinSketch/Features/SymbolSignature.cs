using System.Buffers;
using System.Text;
using BinSketch.Features.Text;

namespace BinSketch.Features;

/// <summary>Tells cheaply whether texts with the same words have different symbols. It may miss a difference.</summary>
internal static class SymbolSignature
{
    private static readonly SearchValues<char> PlainAscii = SearchValues.Create([
        .. Enumerable.Range(0, 128).Where(code => code != '-' && !IsSymbol(code)).Select(code => (char)code),
    ]);

    /// <summary>Zero for a text without symbols.</summary>
    public static uint Of(ReadOnlySpan<char> text)
    {
        const uint Multiplier = 0x9E3779B1;
        uint signature = 0;
        var position = 0;
        while (text[position..].IndexOfAnyExcept(PlainAscii) is >= 0 and var skipped)
        {
            position += skipped;
            Rune.DecodeFromUtf16(text[position..], out var rune, out var length);
            if (IsSymbol(rune.Value) || IsMinus(text, position))
            {
                signature = (signature + (uint)rune.Value) * Multiplier;
            }

            position += length;
        }

        return signature;
    }

    private static bool IsSymbol(int codePoint) =>
        UnicodeTables.Instance[codePoint] is { IsSign: true } or { IsPictograph: true };

    private static bool IsMinus(ReadOnlySpan<char> text, int position) =>
        text[position..] is ['-', (>= '0' and <= '9') or '$' or '€' or '£' or '¥', ..]
        && (position == 0 || !char.IsLetterOrDigit(text[position - 1]));
}

namespace BinSketch.Index.Narrow;

/// <summary>A matrix of 64 by 64 bits, one word to a row.</summary>
internal static class BitSquare
{
    /// <summary>
    /// Swaps the two off-diagonal quarters, then does the same within every quarter, down to single bits.
    /// </summary>
    public static void Transpose(Span<ulong> rows)
    {
        var lowHalves = (ulong)uint.MaxValue;
        for (var half = 32; half > 0; half /= 2, lowHalves ^= lowHalves << half)
        {
            for (var start = 0; start < 64; start += 2 * half)
            {
                for (var row = start; row < start + half; row++)
                {
                    var difference = (rows[row] >> half ^ rows[row + half]) & lowHalves;
                    rows[row] ^= difference << half;
                    rows[row + half] ^= difference;
                }
            }
        }
    }
}

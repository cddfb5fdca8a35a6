namespace BinSketch.Analysis.Quoting;

/// <summary>
/// Hashes any run of a text's words in constant time, from the hashes of its prefixes. For one thread.
/// </summary>
internal sealed class RunHasher
{
    public const int MaxLength = 64;

    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private static readonly ulong[] Powers = ComputePowers();

    private ulong[] _prefixes = [0];
    private ulong _salt;

    /// <param name="words">The hashes of the text's words, in their order.</param>
    /// <param name="block">Equal runs of texts in different blocks get different hashes.</param>
    public void Start(ReadOnlySpan<ulong> words, int block)
    {
        if (_prefixes.Length <= words.Length)
        {
            _prefixes = new ulong[2 * words.Length];
        }

        _salt = (ulong)block * Multiplier;
        for (var index = 0; index < words.Length; index++)
        {
            _prefixes[index + 1] = (_prefixes[index] * Multiplier) + words[index];
        }
    }

    public ulong HashOf(int start, int length) =>
        _prefixes[start + length] - (_prefixes[start] * Powers[length]) + _salt;

    private static ulong[] ComputePowers()
    {
        var powers = new ulong[MaxLength + 1];
        powers[0] = 1;
        for (var exponent = 1; exponent < powers.Length; exponent++)
        {
            powers[exponent] = powers[exponent - 1] * Multiplier;
        }

        return powers;
    }
}

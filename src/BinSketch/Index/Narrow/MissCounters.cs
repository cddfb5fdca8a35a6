using System.Numerics;
using BinSketch.Index.Buffers;

namespace BinSketch.Index.Narrow;

/// <summary>
/// The kernel's working memory, and its result. Plane 0 marks the documents still within their budget; planes 1 and up
/// are the binary digits of the misses that each has to spare.
/// </summary>
internal sealed class MissCounters
{
    /// <summary>An odd number of cache lines, so that the planes do not compete for the same cache sets.</summary>
    public const int PlaneWords = Columns.MaxBlocks + AlignedWords.LineWords;

    /// <summary>The kernel's adders always fill three digits.</summary>
    private const int MinDigits = 3;

    public AlignedWords Planes { get; } = new(32 * PlaneWords);

    /// <summary>The number of blocks of 64 documents.</summary>
    public int Words { get; private set; }

    public int Digits { get; private set; }

    public Span<ulong> Alive => Planes.Span[..Words];

    /// <param name="words">The number of blocks of 64 documents.</param>
    /// <param name="dead">Marks the documents to leave out; may be empty.</param>
    /// <param name="budget">The most misses that a document may have.</param>
    public void Reset(int words, ReadOnlySpan<ulong> dead, int budget)
    {
        Words = words;
        Digits = Math.Max(MinDigits, 32 - BitOperations.LeadingZeroCount((uint)budget));
        var planes = Planes.Span;
        planes[..words].Fill(ulong.MaxValue);
        planes.Slice(words, AlignedWords.LineWords).Clear();
        for (var word = 0; word < Math.Min(words, dead.Length); word++)
        {
            planes[word] = ~dead[word];
        }

        for (var digit = 0; digit < Digits; digit++)
        {
            planes.Slice((digit + 1) * PlaneWords, words).Fill((budget >> digit & 1) == 0 ? 0 : ulong.MaxValue);
        }
    }

    /// <summary>The budget less the misses, for a document that is alive.</summary>
    public int Spare(int word, int lane)
    {
        var planes = Planes.Span;
        var spare = 0;
        for (var digit = Digits; digit > 0; digit--)
        {
            spare = spare << 1 | (int)(planes[(digit * PlaneWords) + word] >> lane & 1);
        }

        return spare;
    }

    /// <summary>
    /// The lanes of a block that have at least this many misses to spare, which must not be above the budget.
    /// </summary>
    public ulong WithSpare(int word, int spare)
    {
        var planes = Planes.Span;
        var atLeast = ulong.MaxValue;
        for (var digit = 0; digit < Digits; digit++)
        {
            var plane = planes[((digit + 1) * PlaneWords) + word];
            atLeast = (spare >> digit & 1) == 0 ? atLeast | plane : atLeast & plane;
        }

        return atLeast;
    }
}

using System.Numerics;

namespace BinSketch.Index;

/// <summary>
/// The ranges of sizes that documents are grouped by: one for each size up to 16, then eight to each doubling.
/// A range ends on every power of two, so its documents have one width.
/// </summary>
internal static class Shelf
{
    /// <summary>Enough for 2^24 features.</summary>
    public const int Count = 177;

    public static int Of(int size)
    {
        if (size <= 16)
        {
            return size;
        }

        var shift = BitOperations.Log2((uint)(size - 1)) - 3;
        return (8 * shift) + ((size - 1) >> shift) + 1;
    }

    public static int MinSize(int shelf) => shelf == 0 ? 0 : MaxSize(shelf - 1) + 1;

    public static int MaxSize(int shelf) => shelf <= 16 ? shelf : (9 + ((shelf - 1) % 8)) << (((shelf - 1) / 8) - 1);
}

using System.Numerics;
using BinSketch.Index.Buffers;
using BinSketch.Sketching;

namespace BinSketch.Index.Narrow;

/// <summary>
/// Sketches of one width, transposed: word w of column j holds bit j of documents 64w to 64w + 63. Snapshots share this
/// memory, as a block of 64 is written whole, before any of them counts it.
/// </summary>
internal sealed class Columns
{
    /// <summary>The most blocks of 64 documents that one set of columns holds.</summary>
    public const int MaxBlocks = 256;

    private readonly int _width;

    /// <param name="width">The number of columns.</param>
    /// <param name="blocks">The number of blocks of 64 documents to make room for.</param>
    public Columns(int width, int blocks)
    {
        const int Line = AlignedWords.LineWords;
        var lines = (blocks + Line - 1) / Line;

        // An odd number of cache lines spreads the columns over the cache sets. A short column is not worth the
        // padding.
        _width = width;
        var paddedLines = lines < 8 ? lines : lines | 1;
        Stride = blocks < Line ? blocks : Line * paddedLines;
        Data = new(((width + 1) * Stride) + Line);
        Data.Span.Slice(AllSet(width) * Stride, Stride).Fill(ulong.MaxValue);
    }

    private Columns(int width, int stride, AlignedWords data)
    {
        _width = width;
        Stride = stride;
        Data = data;
    }

    /// <summary>A vector load may run past the end of any column, the last one too.</summary>
    public AlignedWords Data { get; }

    /// <summary>The words from one column to the next, and so the blocks that fit.</summary>
    public int Stride { get; }

    /// <summary>The number of an extra column that no document misses.</summary>
    public static int AllSet(int width) => width;

    public static Columns Read(CacheReader file, int width) => new(width, file.Read<int>(), AlignedWords.Read(file));

    public void Write(CacheWriter file)
    {
        file.Write(Stride);
        Data.Write(file);
    }

    /// <summary>A copy of the first <paramref name="used"/> blocks, with room for <paramref name="blocks"/>.</summary>
    public Columns Grow(int used, int blocks)
    {
        var grown = new Columns(_width, blocks);
        for (var column = 0; column < _width; column++)
        {
            Data.Span.Slice(column * Stride, used).CopyTo(grown.Data.Span[(column * grown.Stride)..]);
        }

        return grown;
    }

    /// <summary>Transposes whole blocks of rows into place.</summary>
    /// <param name="firstBlock">Where the first goes.</param>
    /// <param name="rows">The sketches, one after another, each in whole words.</param>
    /// <param name="frequencies">If not empty, gains the number of bits that each column was given.</param>
    public void Write(int firstBlock, ReadOnlySpan<ulong> rows, Span<long> frequencies)
    {
        var words = Width.Words(_width);
        var data = Data.Span;
        Span<ulong> square = stackalloc ulong[64];
        for (var block = firstBlock; !rows.IsEmpty; block++, rows = rows[(64 * words)..])
        {
            for (var word = 0; word < words; word++)
            {
                for (var row = 0; row < 64; row++)
                {
                    square[row] = rows[(row * words) + word];
                }

                BitSquare.Transpose(square);
                for (var column = 64 * word; column < Math.Min(_width, 64 * (word + 1)); column++)
                {
                    data[(column * Stride) + block] = square[column & 63];
                    if (!frequencies.IsEmpty)
                    {
                        frequencies[column] += BitOperations.PopCount(square[column & 63]);
                    }
                }
            }
        }
    }

    /// <summary>Gives back the 64 sketches of a block.</summary>
    public void Read(int block, Span<ulong> rows)
    {
        var words = Width.Words(_width);
        var data = Data.Span;
        Span<ulong> square = stackalloc ulong[64];
        for (var word = 0; word < words; word++)
        {
            for (var column = 64 * word; column < 64 * (word + 1); column++)
            {
                square[column & 63] = column < _width ? data[(column * Stride) + block] : 0;
            }

            BitSquare.Transpose(square);
            for (var row = 0; row < 64; row++)
            {
                rows[(row * words) + word] = square[row];
            }
        }
    }
}

using BinSketch.Index.Buffers;

namespace BinSketch.Index.Wide;

/// <summary>
/// The sizes of a wide segment's documents. They rise with the position, so each size is a run of positions.
/// </summary>
internal sealed class SizeRuns
{
    private readonly int[] _sizes;

    /// <summary>The first position of each run, and the end of the last.</summary>
    private readonly int[] _starts;

    /// <summary>The run of the first position of each block of 512, and of the last position of all.</summary>
    private readonly int[] _runOfBlock;

    private SizeRuns(int[] sizes, int[] starts)
    {
        _sizes = sizes;
        _starts = starts;
        _runOfBlock = new int[Bitmap.Blocks(starts[^1]) + 1];
        for (var block = 0; block < _runOfBlock.Length; block++)
        {
            _runOfBlock[block] = RunAt(Math.Min(block * Bitmap.BlockPositions, starts[^1] - 1));
        }
    }

    public int Smallest => _sizes[0];

    public int Largest => _sizes[^1];

    public long Bytes => sizeof(int) * (_sizes.Length + _starts.Length + _runOfBlock.Length);

    /// <param name="sizes">The size at each position; at least one.</param>
    public static SizeRuns Of(int[] sizes)
    {
        int[] starts =
        [
            .. Enumerable
                .Range(0, sizes.Length)
                .Where(position => position == 0 || sizes[position] != sizes[position - 1]),
        ];
        return new(Array.ConvertAll(starts, start => sizes[start]), [.. starts, sizes.Length]);
    }

    public static SizeRuns Read(CacheReader file) => new(file.ReadArray<int>(), file.ReadArray<int>());

    public void Write(CacheWriter file)
    {
        file.WriteArray<int>(_sizes);
        file.WriteArray<int>(_starts);
    }

    /// <summary>The first position whose document has at least this size; the end if there is none.</summary>
    public int FirstWithAtLeast(int size)
    {
        var run = _sizes.AsSpan().BinarySearch(size);
        return _starts[run < 0 ? ~run : run];
    }

    /// <summary>The size at a position, and the end of the run of that size.</summary>
    public (int Size, int End) At(int position)
    {
        var run = _runOfBlock[position / Bitmap.BlockPositions];
        while (_starts[run + 1] <= position)
        {
            run++;
        }

        return (_sizes[run], _starts[run + 1]);
    }

    /// <summary>Sizes between which all documents of a block of 512 positions lie.</summary>
    public (int Min, int Max) OfBlock(int block) => (_sizes[_runOfBlock[block]], _sizes[_runOfBlock[block + 1]]);

    private int RunAt(int position)
    {
        var run = _starts.AsSpan().BinarySearch(position);
        return run < 0 ? ~run - 1 : run;
    }
}

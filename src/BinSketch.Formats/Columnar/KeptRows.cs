namespace BinSketch.Formats.Columnar;

/// <summary>Rows or values that follow each other, counted from 0.</summary>
internal readonly record struct Run(int Start, int Length)
{
    public int End => checked(Start + Length);
}

/// <summary>The rows of one batch or row group that an output keeps.</summary>
/// <param name="Before">The number of the file's earlier rows.</param>
/// <param name="Total">The number of its rows.</param>
/// <param name="Dropped">Row numbers in the file, from 1 and rising, all of them among its rows.</param>
internal readonly record struct KeptRows(long Before, long Total, ReadOnlyMemory<long> Dropped)
{
    public long Count => Total - Dropped.Length;

    /// <summary>Takes the part of a file's dropped rows that falls among some of its rows.</summary>
    public static KeptRows Of(long before, long total, ReadOnlyMemory<long> dropped) =>
        new(before, total, dropped[CountUpTo(dropped.Span, before)..CountUpTo(dropped.Span, before + total)]);

    /// <summary>Counted from its own first row.</summary>
    public List<Run> Runs()
    {
        List<Run> runs = [];
        var start = 0;
        foreach (var row in Dropped.Span)
        {
            var end = (int)(row - 1 - Before);
            runs.Add(new(start, end - start));
            start = end + 1;
        }

        runs.Add(new(start, checked((int)Total) - start));
        return runs.FindAll(run => run.Length > 0);
    }

    /// <summary>The kept rows' numbers in the file, from 0.</summary>
    public IEnumerable<long> Numbers()
    {
        var before = Before;
        return Runs().SelectMany(run => Enumerable.Range(run.Start, run.Length)).Select(row => before + row);
    }

    private static int CountUpTo(ReadOnlySpan<long> rows, long last)
    {
        var found = rows.BinarySearch(last);
        return found >= 0 ? found + 1 : ~found;
    }
}

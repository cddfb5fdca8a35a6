using BinSketch.Index.Wide;

namespace BinSketch.Search;

/// <summary>
/// Counts all of a query's columns in one sealed segment, and offers its documents about in the order of their ranks,
/// so that the floor rises before weak matches are looked at. The unit is a block of 512 positions at one count.
/// </summary>
internal readonly ref struct BestFirstScan(WideQuery query, WideSegment segment, ExactCollector collector)
{
    [ThreadStatic]
    private static Workspace? _workspace;

    private readonly Workspace _work = _workspace ??= new();

    /// <param name="columns">A column for each of the query's features.</param>
    /// <param name="terms">Columns that must all hold a document.</param>
    /// <param name="start">The first position whose size allows a match.</param>
    /// <param name="end">The end of those positions.</param>
    public void Run(ReadOnlySpan<Column> columns, ReadOnlySpan<Column> terms, int start, int end)
    {
        _work.Features.Count(segment.Columns, columns, start, end);
        if (!terms.IsEmpty)
        {
            _work.Terms.Count(segment.Columns, terms, start, end);
            _work.Features.KeepWhere(_work.Terms, (byte)terms.Length);
        }

        _work.Waiting.Clear();
        for (var block = start / Bitmap.BlockPositions; block < Bitmap.Blocks(end); block++)
        {
            Enqueue(
                Math.Max(start, block * Bitmap.BlockPositions),
                Math.Min(end, (block + 1) * Bitmap.BlockPositions),
                int.MaxValue
            );
        }

        while (_work.Waiting.TryDequeue(out var level, out var negatedBound) && -negatedBound >= collector.Floor)
        {
            Offer(level, terms.Length);
            if (level.Count > 0)
            {
                Enqueue(level.Start, level.End, level.Count - 1);
            }
        }
    }

    /// <summary>
    /// Queues a block at its highest count up to a limit, if a document with that count could reach the floor.
    /// </summary>
    private void Enqueue(int start, int end, int limit)
    {
        var count = _work.Features.Highest(start, end, limit);
        var (minSize, maxSize) = segment.Sizes.OfBlock(start / Bitmap.BlockPositions);
        var bound = collector.Scorer.Rank(Math.Min(count, maxSize), Math.Clamp(count, minSize, maxSize));
        if (bound >= collector.Floor)
        {
            _work.Waiting.Enqueue(new(start, end, count), -bound);
        }
    }

    /// <summary>
    /// Documents of one size and count tie and are in the order of their ids, so the first to lose ends their run.
    /// </summary>
    private void Offer(Level level, int termCount)
    {
        var isExact = segment.Columns.Layout.IsExact || level.Count == 0;
        var position = _work.Features.Find(level.Start, level.End, level.Count);
        while (position >= 0)
        {
            var (size, runEnd) = segment.Sizes.At(position);
            var rank = collector.Scorer.Rank(Math.Min(level.Count, size), size);
            if (rank < collector.Floor && size >= level.Count)
            {
                // Later positions have the same size or more, and so no better rank.
                return;
            }

            var lacksTerm = termCount > 0 && _work.Terms[position] != termCount;
            var runGoesOn =
                rank >= collector.Floor
                && (lacksTerm || query.Offer(collector, segment.Sequences[position], size, rank, isExact));
            position = _work.Features.Find(
                runGoesOn ? position + 1 : Math.Min(runEnd, level.End),
                level.End,
                level.Count
            );
        }
    }

    /// <summary>The positions from start to end that have one count.</summary>
    private readonly record struct Level(int Start, int End, int Count);

    private sealed class Workspace
    {
        public HitCounters Features { get; } = new();

        public HitCounters Terms => field ??= new();

        /// <summary>By the negated bound on the rank, so that the best comes first.</summary>
        public PriorityQueue<Level, double> Waiting { get; } = new();
    }
}

using System.Runtime.ExceptionServices;
using BinSketch.Index.Wide;
using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Gives a snapshot of loaded rows its wide index, from saved segments where they are valid, and else from the store.
/// </summary>
/// <param name="rows">A snapshot without a wide index.</param>
/// <param name="openReader">Opens a reader for one thread, which is disposed if it can be.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class WideIndexLoader(Snapshot rows, Func<IFeatureReader> openReader, CancellationToken cancellation)
{
    /// <summary>The number of segments that are built at once. Each takes up to 200 MB of working memory.</summary>
    public int Threads { get; init; } = Math.Min(4, Environment.ProcessorCount);

    /// <summary>Is told, on any thread, how many of the documents to index are done, and of how many.</summary>
    public Action<long, long>? Progress { get; init; }

    /// <summary>
    /// Those of some saved segments that have every live document of their range as the store has it now.
    /// </summary>
    public List<LiveSegment> Validate(IEnumerable<WideSegment> saved)
    {
        // A crash between a merge and the removal of its sources leaves both. The merged one comes first.
        List<WideSegment> apart = [];
        foreach (
            var segment in saved
                .OrderBy(segment => segment.Range.First)
                .ThenByDescending(segment => segment.Range.Last)
                .ThenBy(segment => segment.Count)
        )
        {
            if (apart.Count == 0 || !apart[^1].Range.Overlaps(segment.Range))
            {
                apart.Add(segment);
            }
        }

        return
        [
            .. InParallel(apart, (segment, reader) => new LiveSegment(segment, CountLive(segment, reader)))
                .Where(entry => entry.Live > 0),
        ];
    }

    /// <summary>The snapshot with the valid segments, and with new ones for all documents that those lack.</summary>
    /// <param name="valid">By their ranges.</param>
    public Snapshot Complete(IReadOnlyList<LiveSegment> valid)
    {
        var missing = rows.Documents - valid.Sum(entry => (long)entry.Live);
        var done = 0L;
        var built = InParallel([.. Gaps(valid).SelectMany(Divide)], (range, reader) =>
        {
            var segment = WideSegmentBuilder.Build(rows, range, reader, cancellation)!;
            Progress?.Invoke(Interlocked.Add(ref done, segment.Count), missing);
            return new LiveSegment(segment, segment.Count);
        });
        var wide = new WideIndex(valid.Concat(built).OrderBy(entry => entry.Segment.Range.First));
        wide.FindDeleted(rows.IsLive);
        return rows with { Wide = wide };
    }

    private static IEnumerable<SequenceRange> Gaps(IReadOnlyList<LiveSegment> segments)
    {
        var first = 0L;
        foreach (var range in segments.Select(entry => entry.Segment.Range))
        {
            yield return new(first, range.First - 1);
            first = range.Last + 1;
        }

        yield return new(first, long.MaxValue);
    }

    /// <summary>Cuts a gap into ranges that each fill a segment.</summary>
    private IEnumerable<SequenceRange> Divide(SequenceRange gap)
    {
        var live = rows.RowsIn(gap);
        var end = 0;
        while (end < live.Length)
        {
            var start = end;
            long setBits = live[start].SetBits;
            end++;
            while (end < live.Length && WideSegment.Fill(end - start + 1, setBits + live[end].SetBits) <= 1)
            {
                setBits += live[end].SetBits;
                end++;
            }

            yield return new(live[start].Sequence, live[end - 1].Sequence);
        }
    }

    /// <summary>
    /// The number of live documents in a segment's range; 0 if the segment lacks one, or has it otherwise.
    /// </summary>
    private int CountLive(WideSegment segment, IFeatureReader reader)
    {
        var live = rows.RowsIn(segment.Range);
        long[] sequences = [.. segment.Sequences];
        uint[] digests = [.. segment.Digests];
        Array.Sort(sequences, digests);
        var positions = Array.ConvertAll(live, row => Array.BinarySearch(sequences, row.Sequence));
        if (positions.Any(position => position < 0))
        {
            return 0;
        }

        var matches = true;
        RowFeatures.Read(
            rows,
            live,
            reader,
            (index, features) =>
                matches &=
                    digests[positions[index]] == WideSegment.Digest(live[index].Utf8Id, features, live[index].Terms),
            cancellation
        );
        return matches ? live.Length : 0;
    }

    private LiveSegment[] InParallel<T>(List<T> items, Func<T, IFeatureReader, LiveSegment> work)
    {
        var results = new LiveSegment[items.Count];
        try
        {
            Parallel.For(
                0,
                items.Count,
                new() { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation },
                index =>
                {
                    var reader = openReader();
                    using var closing = reader as IDisposable;
                    results[index] = work(items[index], reader);
                }
            );
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return results;
    }
}

using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Sorts a partition by feature, and lists the candidate pairs of each run. A partition needs nothing of the others.
/// For one thread.
/// </summary>
internal sealed class PartitionMatcher(
    SetList sets,
    RunMatcher runs,
    RecentPairs recent,
    PairBuckets listed,
    JoinBudget budget,
    CancellationToken cancellation
) : IDisposable
{
    /// <summary>The budget hears of the work at least this often, which is every few milliseconds.</summary>
    private const int ComparisonsPerReport = 1 << 20;

    /// <summary>How far beyond a run the sets of the next runs are fetched.</summary>
    private const int EntriesAhead = 24;

    private readonly PairBuckets.Writer _writer = new(listed);

    /// <summary>Pairs whose slots among the recent pairs are on their way from memory.</summary>
    private readonly NumberPair[] _waiting = new NumberPair[64];
    private int _waitingCount;
    private PrefixEntry[] _entries = [];
    private PrefixEntry[] _spare = [];
    private long _candidates;

    /// <summary>Ends early once the budget is exceeded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Match(SpillBuckets<PrefixEntry> partitions, int partition)
    {
        var count = partitions.CountOf(partition);
        if (_entries.Length < count)
        {
            _entries = GC.AllocateUninitializedArray<PrefixEntry>(count + (count / 4));
            _spare = GC.AllocateUninitializedArray<PrefixEntry>(_entries.Length);
        }

        partitions.Read(partition, _entries);
        var sorted = Sorting.ByKey(_entries.AsSpan(0, count), _spare.AsSpan(0, count), keyBits: 32, cancellation);
        var end = 0;
        var fetched = 1;
        while (end < sorted.Length && !budget.IsExceeded)
        {
            var start = end;
            while (end < sorted.Length && sorted[end].Key == sorted[start].Key)
            {
                end++;
            }

            if (end - start > 1)
            {
                for (; fetched < Math.Min(sorted.Length, end + EntriesAhead); fetched++)
                {
                    if (fetched > start && sorted[fetched].Key == sorted[fetched - 1].Key)
                    {
                        runs.Prefetch(sorted[fetched].Ordinal);
                    }
                }

                MatchRun(sorted[start..end]);
            }
        }

        WriteWaiting();
        Report(finishesPartition: true);
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MatchRun(ReadOnlySpan<PrefixEntry> run)
    {
        runs.Load(run);
        for (var member = 0; member < run.Length - 1 && !budget.IsExceeded; member++)
        {
            foreach (var partner in runs.PartnersOf(member))
            {
                List(runs.OrdinalOf(member), runs.OrdinalOf(partner));
            }

            if (runs.Comparisons >= ComparisonsPerReport)
            {
                Report(finishesPartition: false);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(int a, int b)
    {
        // Two features of one set can have one key.
        var pair = new NumberPair(Math.Max(a, b), Math.Min(a, b));
        if (a == b || !sets.Compares(earlier: pair.Second, later: pair.First))
        {
            return;
        }

        recent.Prefetch(pair);
        _waiting[_waitingCount++] = pair;
        if (_waitingCount == _waiting.Length)
        {
            WriteWaiting();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteWaiting()
    {
        foreach (var pair in _waiting.AsSpan(0, _waitingCount))
        {
            if (recent.Add(pair))
            {
                _writer.Add(pair);
                _candidates++;
            }
        }

        _waitingCount = 0;
    }

    private void Report(bool finishesPartition)
    {
        cancellation.ThrowIfCancellationRequested();
        budget.Spend(runs.Comparisons, _candidates, finishesPartition);
        runs.Comparisons = 0;
        _candidates = 0;
    }
}

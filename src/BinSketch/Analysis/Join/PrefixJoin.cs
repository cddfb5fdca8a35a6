using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Finds the pairs that may meet a threshold, without comparing every set with every other. With all features in one
/// order, two sets that match share a feature among the first few of each, their prefixes. The prefixes are partitioned
/// by hash, and only the sets that meet under one feature are compared.
/// </summary>
internal sealed class PrefixJoin
{
    /// <summary>Fewer sets are searched in about the time that a join takes to start.</summary>
    private const int MinSets = 2048;

    /// <summary>So many entries are sorted within a processor's cache.</summary>
    private const int EntriesPerPartition = 1 << 16;
    private const int MaxPartitions = 2048;

    /// <summary>
    /// Keeps a pair that rounding puts on the other side of the threshold when its sets are swapped.
    /// </summary>
    private const double Slack = 1e-12;

    private readonly SetList _sets;
    private readonly JobContext _job;
    private readonly OverlapBound _bound;
    private readonly PrefixLengths _prefixes;
    private readonly DenseGroup _denseGroup;

    private PrefixJoin(SetList sets, Criteria criteria, JobContext job)
    {
        var metric = criteria.Metric.EitherWay;
        var floor = criteria.Floor - (Math.Abs(criteria.Floor) * Slack);
        _sets = sets;
        _job = job;
        _bound = OverlapBound.Of(metric, floor);
        _prefixes = new(sets, metric, floor);
        _denseGroup = new(sets.Count);
    }

    /// <summary>The candidates for a match in either direction. The caller disposes them.</summary>
    public static Candidates Run(SetList sets, Criteria criteria, JobContext job)
    {
        var joins =
            criteria.Mode == SearchMode.Exact
            && sets.Pairs > 0
            && job.Plan switch
            {
                JoinPlan.ByCost => sets.Count >= MinSets,
                var plan => plan == JoinPlan.Prefixes,
            };
        return (joins ? new PrefixJoin(sets, criteria, job).TryRun() : null) ?? new(DenseGroup.OfAll(sets.Count), null);
    }

    /// <summary>Null if searches are cheaper.</summary>
    private Candidates? TryRun()
    {
        var entries = 0L;
        for (var ordinal = 0; ordinal < _sets.Count; ordinal++)
        {
            entries += _prefixes.Of(ordinal);
            if (_prefixes.MatchesDisjoint(ordinal))
            {
                _denseGroup.Add(ordinal);
            }
        }

        if (_denseGroup.Count == _sets.Count)
        {
            return null;
        }

        _job.Progress.Expect(2L * _sets.Count);
        var partitionCount = (int)Math.Clamp(entries / EntriesPerPartition, 16, MaxPartitions);
        using var partitions = new SpillBuckets<PrefixEntry>(
            partitionCount,
            _job.MemoryBytes * 3 / 8,
            _job.ScratchDirectory
        );
        using var sketches = new ParitySketches(_sets, _bound, _job);
        WritePrefixes(partitions, sketches);

        var listed = new PairBuckets(_sets.Count, _job);
        var isComplete = false;
        try
        {
            isComplete = MatchPartitions(partitions, sketches, listed);
            return isComplete ? new(_denseGroup, listed) : null;
        }
        finally
        {
            if (!isComplete)
            {
                listed.Dispose();
            }
        }
    }

    private void WritePrefixes(SpillBuckets<PrefixEntry> partitions, ParitySketches sketches)
    {
        using var rarity = new FeatureRarity(_sets, _job.Cancellation);
        if (_sets.ComparesOwn)
        {
            WritePrefixes(0, _sets.Count, () => new(_sets, rarity, sketches, partitions));
            return;
        }

        var references = (Start: 0, Count: _sets.References);
        var own = (Start: _sets.References, Count: _sets.Own);
        var (fewer, more) = references.Count <= own.Count ? (references, own) : (own, references);
        using var filter = new FeatureFilter(
            Enumerable.Range(fewer.Start, fewer.Count).Sum(ordinal => (long)_prefixes.Of(ordinal)),
            _job
        );
        WritePrefixes(fewer.Start, fewer.Count, () => new(_sets, rarity, sketches, partitions) { Written = filter });
        WritePrefixes(more.Start, more.Count, () => new(_sets, rarity, sketches, partitions) { Wanted = filter });
    }

    private void WritePrefixes(int start, int count, Func<PrefixWriter> open)
    {
        const int SetsPerReport = 256;
        Workers.Run(
            count,
            open,
            (writer, index) =>
            {
                writer.Write(start + index, _prefixes.Of(start + index));
                if (index % SetsPerReport == 0)
                {
                    _job.Progress.Advance(Math.Min(SetsPerReport, count - index));
                }
            },
            _job.Cancellation,
            finish: writer => writer.Flush()
        );
    }

    /// <summary>False if it gave up, as searches are cheaper.</summary>
    private bool MatchPartitions(SpillBuckets<PrefixEntry> partitions, ParitySketches sketches, PairBuckets listed)
    {
        var budget = new JoinBudget(_sets, _denseGroup, partitions.Buckets, _job.Plan);
        using var recent = new RecentPairs(_sets, _job);
        Workers.Run(partitions.Buckets, Open, Match, _job.Cancellation, stepsPerThread: 1, matcher => matcher.Flush());
        return !budget.IsExceeded;

        PartitionMatcher Open()
        {
            var runs = new RunMatcher(_sets, _bound, sketches, _denseGroup);
            return new(_sets, runs, recent, listed, budget, _job.Cancellation);
        }

        void Match(PartitionMatcher matcher, int partition)
        {
            if (!budget.IsExceeded)
            {
                matcher.Match(partitions, partition);
            }

            _job.Progress.Advance(StepsBefore(partition + 1) - StepsBefore(partition));
        }

        long StepsBefore(int partition) => (long)_sets.Count * partition / partitions.Buckets;
    }
}

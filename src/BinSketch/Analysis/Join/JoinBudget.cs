using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>
/// Counts the work of a join, and tells when a search for each set would be cheaper. The partitions are a random split
/// of the features, so the first few predict the rest. Any thread may use it.
/// </summary>
internal sealed class JoinBudget(SetList sets, DenseGroup denseGroup, int partitions, JoinPlan plan)
{
    // Rough costs in nanoseconds, which affect no answer. Those of a search are for each feature of a mean set.
    private const double ComparisonCost = 1.5;
    private const double StoredCandidateCost = 2000;
    private const double HeldCandidateCost = 300;
    private const double SearchCostPerSet = 100;
    private const double SearchCostPerPair = 0.003;

    /// <summary>A search with fewer features is hardly cheaper.</summary>
    private const int MinFeatures = 32;

    private readonly double _searchesCost = plan == JoinPlan.Prefixes ? double.MaxValue : CostOfSearches(sets);
    private long _comparisons;
    private long _candidates;
    private int _finishedPartitions;
    private volatile bool _isExceeded;

    /// <summary>Once true, it stays so.</summary>
    public bool IsExceeded => _isExceeded;

    public void Spend(long comparisons, long candidates, bool finishesPartition)
    {
        var comparing = ComparisonCost * Interlocked.Add(ref _comparisons, comparisons);
        var candidateCost = sets.IsInMemory ? HeldCandidateCost : StoredCandidateCost;
        var verifying = candidateCost * Interlocked.Add(ref _candidates, candidates);
        var finished = Interlocked.Add(ref _finishedPartitions, finishesPartition ? 1 : 0);
        var isPredictable = finished >= Math.Max(4, partitions / 16);

        // Comparisons that are made are sunk. The dense group is searched either way.
        var toCompare = isPredictable ? comparing * (partitions - finished) / finished : comparing;
        var denseShare = (double)denseGroup.Count / sets.Count;
        if (toCompare + verifying > _searchesCost * (1 - (denseShare * denseShare)))
        {
            _isExceeded = true;
        }
    }

    private static double CostOfSearches(SetList sets)
    {
        var features = Math.Max(MinFeatures, sets.Sizes.Average());
        return features * ((SearchCostPerSet * sets.Count) + (SearchCostPerPair * sets.Pairs));
    }
}

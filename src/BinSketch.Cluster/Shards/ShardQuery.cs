using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Cluster.Shards;

/// <summary>
/// <see cref="Criteria"/> as they cross between nodes, with the query's set for a search and without one for the task
/// of a job. Nodes of two releases exchange it during an upgrade, so an id never changes its meaning or is used again.
/// </summary>
[GenerateSerializer, Immutable, Alias("shard-query")]
internal sealed record ShardQuery
{
    [Id(0)]
    public int Size { get; init; }

    [Id(1)]
    public ulong[]? Features { get; init; }

    /// <summary>Where there are no features.</summary>
    [Id(2)]
    public byte[]? Sketch { get; init; }

    [Id(3)]
    public Measure Measure { get; init; }

    [Id(4)]
    public SearchMode Mode { get; init; }

    [Id(5)]
    public double? Threshold { get; init; }

    [Id(6)]
    public int K { get; init; }

    [Id(7)]
    public ulong[] Terms { get; init; } = [];

    [Id(8)]
    public long? Except { get; init; }

    [Id(9)]
    public bool SkipsEmpty { get; init; }

    /// <summary>As <see cref="Metric"/> has it.</summary>
    [Id(13)]
    public double Alpha { get; init; }

    /// <summary>As <see cref="Metric"/> has it.</summary>
    [Id(14)]
    public double Beta { get; init; }

    /// <summary>As <see cref="Criteria"/> has it.</summary>
    [Id(15)]
    public string? Label { get; init; }

    [Id(16)]
    public ShardCondition[] Conditions { get; init; } = [];

    /// <summary>Under the measure idf, the weight of each feature in the whole collection.</summary>
    [Id(17)]
    public int[]? Weights { get; init; }

    /// <summary>As <see cref="Criteria"/> has it.</summary>
    [Id(18)]
    public double? Ceiling { get; init; }

    public static ShardQuery Of(Criteria criteria, QuerySet? query = null) =>
        new()
        {
            Size = query?.Size ?? 0,
            Features = query?.Features,
            Sketch = query?.StoredSketch,
            Measure = criteria.Metric.Measure,
            Alpha = criteria.Metric.Alpha,
            Beta = criteria.Metric.Beta,
            Mode = criteria.Mode,
            Threshold = criteria.Threshold,
            K = criteria.K,
            Terms = criteria.Filter.Terms,
            Except = criteria.Filter.Except,
            Label = criteria.Label,
            Weights = query?.Idf?.Weights,
            Ceiling = criteria.Ceiling,
            Conditions = [.. criteria.Filter.Conditions?.Conditions.Select(ShardCondition.Of) ?? []],
        };

    /// <param name="seed">The collection's seed.</param>
    public RowFilter ToFilter(ulong seed) =>
        new(Terms)
        {
            Conditions = ConditionSet.Of(Array.ConvertAll(Conditions, condition => condition.ToCondition()), seed),
            Except = Except,
            Predicate = SkipsEmpty ? row => row.Size > 0 : null,
        };

    public Criteria ToCriteria(RowFilter filter) =>
        new(new Metric(Measure, Alpha, Beta), Mode, Threshold, K, filter) { Ceiling = Ceiling };

    public QuerySet ToQuerySet()
    {
        if (Features is null)
        {
            return new QuerySet(Size, Sketch!);
        }

        return Weights is null ? new QuerySet(Features) : new QuerySet(Features).WithWeights(Weights);
    }
}

/// <summary>A <see cref="Condition"/>.</summary>
[GenerateSerializer, Immutable, Alias("shard-condition")]
internal sealed record ShardCondition(string Key, int Kind, string[] Values, bool IsNumber)
{
    public static ShardCondition Of(Condition one) => new(one.Key, (int)one.Kind, one.Values, one.IsNumber);

    public Condition ToCondition() => new(Key, (ConditionKind)Kind, Values, IsNumber);
}

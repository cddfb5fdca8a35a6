using BinSketch.Cluster.Store;
using BinSketch.Index;
using BinSketch.Search;

namespace BinSketch.Cluster.Shards;

/// <summary>Carries a search to a shard, and runs it there by the same plan as on a single node.</summary>
internal static class ShardSearch
{
    public static ShardQuery QueryOf(QuerySet query, Criteria criteria) =>
        new()
        {
            Size = query.Size,
            Features = query.Features,
            Sketch = query.StoredSketch,
            Measure = criteria.Metric.Measure,
            Alpha = criteria.Metric.Alpha,
            Beta = criteria.Metric.Beta,
            Mode = criteria.Mode,
            Threshold = criteria.Threshold,
            K = criteria.K,
            Terms = criteria.Filter.Terms,
            Except = criteria.Filter.Except,
            Label = criteria.Label,
            Conditions =
            [
                .. criteria.Filter.Conditions?.Conditions.Select(one => new ShardCondition(
                    one.Key,
                    (int)one.Kind,
                    one.Values,
                    one.IsNumber
                )) ?? [],
            ],
        };

    public static ShardFindings Run(
        ShardQuery query,
        Snapshot snapshot,
        FeatureFetcher reader,
        CancellationToken cancellation
    )
    {
        var set = query.Features is null ? new QuerySet(query.Size, query.Sketch!) : new QuerySet(query.Features);
        var conditions = Array.ConvertAll(query.Conditions, one => new Condition(
            one.Key,
            (ConditionKind)one.Kind,
            one.Values,
            one.IsNumber
        ));
        var filter = new RowFilter(query.Terms)
        {
            Conditions = ConditionSet.Of(conditions, snapshot.Mapping.Seed),
            Except = query.Except,
            Predicate = query.SkipsEmpty ? row => row.Size > 0 : null,
        };
        var criteria = new Criteria(
            new(query.Measure, query.Alpha, query.Beta),
            query.Mode,
            query.Threshold,
            query.K,
            filter.On(snapshot, reader.ReadMetadata, cancellation)
        );
        var findings = query.Label is { } key
            ? new LabelledSearch(snapshot, reader, reader.ReadMetadata, cancellation).Run(set, criteria, key)
            : SearchPlan.Run(snapshot, set, criteria, reader, cancellation);
        return new([.. findings.Hits.Select(Pack)], findings.Verified);

        ShardHit Pack(Hit hit)
        {
            var result = Answers.ResultOf(hit, criteria, metadata: null);
            return new(
                hit.Rank,
                hit.Row.Utf8Id.ToArray(),
                hit.Row.Sequence,
                hit.Row.HasMetadata,
                result.Low,
                result.High,
                result.Saturated
            );
        }
    }
}

using BinSketch.Cluster.Store;
using BinSketch.Index;
using BinSketch.Search;

namespace BinSketch.Cluster.Shards;

/// <summary>Runs a search on a shard, by the same plan as on a single node.</summary>
internal static class ShardSearch
{
    public static ShardFindings Run(
        ShardQuery query,
        Snapshot snapshot,
        FeatureFetcher reader,
        CancellationToken cancellation
    )
    {
        var set = query.ToQuerySet();
        var filter = query.ToFilter(snapshot.Mapping.Seed).On(snapshot, reader.ReadMetadata, cancellation);
        var criteria = query.ToCriteria(filter);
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

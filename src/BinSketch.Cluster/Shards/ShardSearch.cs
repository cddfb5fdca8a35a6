using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Cluster.Shards;

/// <summary>Runs a shard's step of a search on the same code as a single node.</summary>
internal static class ShardSearch
{
    public static ShardQuery QueryOf(Probe probe, Criteria criteria) =>
        new()
        {
            Size = probe.Size,
            Features = probe.Features,
            Sketch = probe.StoredSketch,
            Measure = criteria.Measure,
            Mode = criteria.Mode,
            Threshold = criteria.Threshold,
            K = criteria.K,
            Terms = criteria.Filter.Terms,
            Except = criteria.Filter.Except,
        };

    public static ShardFindings Run(
        ShardQuery query,
        Snapshot snapshot,
        IFeatureReader reader,
        CancellationToken cancellation
    )
    {
        var probe = query.Features is null ? new Probe(query.Size, query.Sketch!) : new Probe(query.Features);
        var filter = new RowFilter(query.Terms)
        {
            Except = query.Except,
            Also = query.SkipsEmpty ? row => row.Size > 0 : null,
        };
        var criteria = new Criteria(query.Measure, query.Mode, query.Threshold, query.K, filter);
        var searcher = new Searcher(snapshot, reader, cancellation);
        var findings = query.Step == Step.Whole ? searcher.Find(probe, criteria) : RunStep();
        return new([.. findings.Hits.Select(Pack)], findings.Complete, findings.Verified);

        Findings RunStep()
        {
            var verifier = searcher.NewVerifier(
                probe,
                criteria,
                query.CompetitiveCutoff is { } bar ? new(bar.Rank, bar.Utf8Id) : null
            );
            if (query.Step == Step.Shortlist)
            {
                searcher.Shortlist(probe, criteria, verifier, query.Limit);
            }

            var complete =
                query.Step != Step.Shortlist
                && searcher.Prove(probe, criteria, verifier, query.Limit, givesUp: query.Step == Step.TryToProve);
            return new(verifier.Hits.Sorted(), complete, verifier.Reads);
        }

        ShardHit Pack(Hit hit)
        {
            var result = Results.Of(hit, criteria, metadata: null);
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

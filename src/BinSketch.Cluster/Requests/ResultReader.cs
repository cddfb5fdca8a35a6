using System.Text;
using BinSketch.Cluster.Shards;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Cluster.Requests;

/// <summary>Turns the shards' hits into results. What those need from PostgreSQL is read in few round trips.</summary>
internal sealed class ResultReader(Backend backend, Criteria criteria, ResultDetails details)
{
    private const int MetadataPerTrip = 1024;

    /// <summary>Features and content can be large, and the answer's limit is checked only as they arrive.</summary>
    private const int DetailsPerTrip = 32;

    private readonly RowParts _detailParts =
        (details.NeedsFeatures ? RowParts.Features : RowParts.None)
        | (details.NeedsContent ? RowParts.Content : RowParts.None);

    public async Task<SearchResult[]> ReadAsync(IEnumerable<ShardHit> hits, CancellationToken cancellation)
    {
        List<SearchResult> results = [];
        var bytes = 0L;
        foreach (var some in hits.Chunk(_detailParts == RowParts.None ? MetadataPerTrip : DetailsPerTrip))
        {
            cancellation.ThrowIfCancellationRequested();
            var rows = await ReadRowsAsync(some);
            foreach (var hit in some)
            {
                var result = ResultOf(hit, rows.GetValueOrDefault(hit.Sequence));
                bytes += result.Bytes;
                backend.Quotas.AdmitAnswer(bytes);
                results.Add(result);
            }
        }

        return [.. results];
    }

    private async Task<Dictionary<long, RowContents>> ReadRowsAsync(ShardHit[] hits)
    {
        long[] sequences =
        [
            .. hits.Where(hit => hit.HasMetadata || _detailParts != RowParts.None).Select(hit => hit.Sequence),
        ];
        return sequences is []
            ? []
            : await backend.Postgres.UseAsync(connection =>
                connection.ReadContentsAsync(sequences, RowParts.Metadata | _detailParts)
            );
    }

    private SearchResult ResultOf(ShardHit hit, RowContents? row)
    {
        var result = new SearchResult
        {
            Id = Encoding.UTF8.GetString(hit.Utf8Id),
            Score = Scorer.Flip(criteria.Measure, hit.Rank),
            Metadata = row?.Metadata is { } metadata ? new(metadata) : null,
            Low = hit.Low,
            High = hit.High,
            Saturated = hit.Saturated,
        };
        return details.AddTo(result, row?.Features, row?.Content);
    }
}

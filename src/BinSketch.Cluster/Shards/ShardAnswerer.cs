using System.Collections.Concurrent;
using BinSketch.Cluster.Store;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Model;
using BinSketch.Scoring;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Shards;

/// <summary>Answers a request from some of this node's shards, and loads those that it lacks.</summary>
internal sealed partial class ShardAnswerer(Postgres postgres, LocalShards local, ILogger<ShardAnswerer> logger)
    : IDisposable
{
    /// <summary>How long a request waits for a shard that is loading.</summary>
    private static readonly TimeSpan LoadTimeout = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Fewer than the thread pool keeps, so that searches never starve the probes by which nodes know each other alive.
    /// </summary>
    private readonly SemaphoreSlim _permits = new(3 * Environment.ProcessorCount);

    public async Task<ShardAnswer> AnswerAsync(ShardRequest request, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(LoadTimeout);
        try
        {
            var found = await Task.WhenAll(
                request.Shards.Select(shard => local.Get(shard.Key).AtAsync(shard.Version, timeout.Token).AsTask())
            );
            Snapshot[] snapshots = [.. found.OfType<Snapshot>()];
            if (snapshots.Length < found.Length)
            {
                return new(ShardState.MovedOn, []);
            }

            if (request.Queries.Length > 0)
            {
                var findings = await SearchAsync(request, snapshots, cancellation);
                return new(ShardState.Answered, findings) { KnowsWeightsAndCeilings = true };
            }

            var stats = IndexStats.Sum([.. snapshots.Select(snapshot => snapshot.Stats)]);
            return new(ShardState.Answered, [], stats.Documents, stats.Bytes, stats.Saturated)
            {
                Counts = request.Counted is { } features ? await CountAsync(features, snapshots, cancellation) : null,
                KnowsWeightsAndCeilings = true,
            };
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new(ShardState.Loading, []);
        }
        catch (BinSketchException error)
        {
            LogCutOff((error.InnerException ?? error).Message);
            return new(ShardState.CutOff, []);
        }
    }

    public void Dispose() => _permits.Dispose();

    /// <summary>Each core takes one shard after another, and looks only for what can beat the hits so far.</summary>
    private async Task<ShardFindings[]> SearchAsync(
        ShardRequest request,
        Snapshot[] snapshots,
        CancellationToken cancellation
    )
    {
        var best = Array.ConvertAll(request.Queries, _ => new ShardFindings([], Verified: 0));
        await ForEachAsync(snapshots, Search, cancellation);
        return best;

        void Search(Snapshot snapshot, CancellationToken stop)
        {
            var reader = new FeatureFetcher(postgres);
            foreach (var (number, query) in request.Queries.Index())
            {
                var hits = Volatile.Read(ref best[number]).Hits;
                var isFull = hits.Length == request.Capacity && query.Mode == SearchMode.Exact;
                var found = ShardSearch.Run(
                    isFull ? query with { Threshold = hits[^1].Rank } : query,
                    snapshot,
                    reader,
                    stop
                );
                lock (best)
                {
                    best[number] = best[number].Merge(found, request.Capacity);
                }
            }
        }
    }

    private async Task<long[]> CountAsync(ulong[] features, Snapshot[] snapshots, CancellationToken cancellation)
    {
        ConcurrentQueue<Frequencies> counted = [];
        await ForEachAsync(snapshots, Count, cancellation);
        return Frequencies.Sum(features.Length, counted).Counts;

        void Count(Snapshot snapshot, CancellationToken stop) =>
            counted.Enqueue(
                new FrequencyCounter(snapshot, new FeatureFetcher(postgres), stop).Count(new ProbedColumns(features))
            );
    }

    private Task ForEachAsync(
        Snapshot[] snapshots,
        Action<Snapshot, CancellationToken> work,
        CancellationToken cancellation
    ) => Parallel.ForEachAsync(snapshots, cancellation, async (snapshot, stop) =>
        {
            await _permits.WaitAsync(stop);
            try
            {
                work(snapshot, stop);
            }
            finally
            {
                _permits.Release();
            }
        });

    [LoggerMessage(LogLevel.Warning, "A shard could not read PostgreSQL: {Cause}")]
    private partial void LogCutOff(string cause);
}

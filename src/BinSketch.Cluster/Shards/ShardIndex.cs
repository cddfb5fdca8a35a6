using System.Collections.Immutable;
using BinSketch.Cluster.Store;
using BinSketch.Engine;
using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Sketching;

namespace BinSketch.Cluster.Shards;

/// <summary>
/// A shard's index, which follows PostgreSQL and never writes to it. It answers at exactly the version that is asked
/// for, so a copy that has missed writes cannot give an old answer, and all shards of one search show the same moment.
/// </summary>
internal sealed class ShardIndex(
    Postgres postgres,
    long key,
    SemaphoreSlim loads,
    BackgroundMerger? merger = null,
    ShardFolders? folders = null
) : IMergeTarget, IDisposable
{
    /// <summary>
    /// A search may be overtaken by one that knows a later version, so a few earlier snapshots are kept for a while.
    /// </summary>
    private const int MaxKept = 64;
    private const int KeptMilliseconds = 5000;

    /// <summary>Longer than the pause between two catch-ups in the background.</summary>
    private const int QuietMilliseconds = 3000;

    /// <summary>
    /// A node has many shards, so their tails are sealed at this share of a segment, to bound their memory.
    /// </summary>
    private const double LoadingTailFill = 0.25;

    private readonly SemaphoreSlim _following = new(1);
    private readonly CancellationTokenSource _closed = new();
    private ImmutableList<Kept> _kept = [];

    public long Key => key;

    /// <summary>The collection's name, once loaded.</summary>
    public string? Name { get; private set; }

    public bool IsLoading => _kept.IsEmpty && _following.CurrentCount == 0;

    public Snapshot? Latest => _kept is [.., var last] ? last.Snapshot : null;

    public IndexActivity? Activity => Latest?.Wide?.Activity;

    /// <summary>Null if the version is too old: the caller should ask PostgreSQL for the current one.</summary>
    /// <param name="version">A version that PostgreSQL has given for this shard.</param>
    /// <param name="cancellation">Ends the wait. A load that has begun goes on.</param>
    public async ValueTask<Snapshot?> AtAsync(long version, CancellationToken cancellation)
    {
        if (Find(version) is { } snapshot)
        {
            return snapshot;
        }

        await _following.WaitAsync(cancellation);
        return await Task.Run(() => FollowAsync(version), CancellationToken.None).WaitAsync(cancellation);
    }

    /// <summary>Lets go of the snapshots that later ones have long replaced.</summary>
    public void Trim() => ImmutableInterlocked.Update(ref _kept, kept =>
        {
            var newestOld = kept.FindLastIndex(entry => Environment.TickCount64 - entry.BuiltAt > KeptMilliseconds);
            return kept.RemoveRange(0, Math.Max(0, newestOld));
        });

    public bool MergeOnce(MergeDemand demand, CancellationToken cancellation)
    {
        if (_closed.IsCancellationRequested || _kept is not [.., { Snapshot: { Wide: { } wide } snapshot } last])
        {
            return false;
        }

        if (NextMerge(wide, demand) is not { } merge)
        {
            last.Saved?.Save(last.Version, wide, savesSmall: demand == MergeDemand.Idle);
            return false;
        }

        var merged = WideSegmentBuilder.Build(snapshot, merge.Range, new FeatureFetcher(postgres), cancellation);
        _following.Wait(cancellation);
        try
        {
            // An index that was loaded afresh meanwhile has an activity of its own.
            if (Activity == wide.Activity)
            {
                ImmutableInterlocked.Update(ref _kept, kept =>
                    kept.SetItem(kept.Count - 1, kept[^1] with { Snapshot = kept[^1].Snapshot.With(merge, merged) })
                );
            }
        }
        finally
        {
            _following.Release();
        }

        return true;
    }

    public void Dispose() => _closed.Cancel();

    /// <summary>A merge reads its features from PostgreSQL again, so during a bulk load it waits.</summary>
    private static Merge? NextMerge(WideIndex index, MergeDemand demand)
    {
        if (demand != MergeDemand.Loading)
        {
            return MergePolicy.Next(index, demand);
        }

        return index.TailFill >= LoadingTailFill ? MergePolicy.SealTail(index, absorbsSegments: false) : null;
    }

    private Snapshot? Find(long version) => _kept.FindLast(entry => entry.Version == version)?.Snapshot;

    private async Task<Snapshot?> FollowAsync(long version)
    {
        try
        {
            Task<Snapshot?> ReadAsync() =>
                postgres.ReadOneMomentAsync(connection =>
                    FollowAsync(new ShardLog(connection, key, _closed.Token), version)
                );
            return Find(version)
                ?? await (_kept.IsEmpty ? loads.WithPermitAsync(ReadAsync, _closed.Token) : ReadAsync());
        }
        finally
        {
            _following.Release();
        }
    }

    private async Task<Snapshot?> FollowAsync(ShardLog log, long version)
    {
        if (await log.DescribeAsync() is not var (definition, purged) || version < purged)
        {
            return null;
        }

        if (_kept is [.., var last] && last.Version >= purged && await log.HasAsync(last.Version))
        {
            if (last.Version < version)
            {
                var changes = new SnapshotBuilder(last.Snapshot);
                await log.ReplayAsync(changes, last.Version, version, reached =>
                    Keep(reached, changes.Build(), last.Saved)
                );
                merger?.Watch(this);
            }
        }
        else if (await log.HasAsync(version))
        {
            _kept = [];
            Name = definition.Name;
            var all = new SnapshotBuilder(Snapshot.Empty(new Mapping(definition)));
            await log.LoadAsync(all, version);
            var rows = all.Build();
            var saved = folders is null ? null : new SavedSegments(folders.Of(key), key);
            Keep(version, definition.KeepFeatures ? await WithWideIndexAsync(rows, saved, log, version) : rows, saved);
            merger?.Watch(this);
        }

        return Find(version);
    }

    /// <summary>A node loads several shards at once, so each takes one thread.</summary>
    private async Task<Snapshot> WithWideIndexAsync(Snapshot rows, SavedSegments? saved, ShardLog log, long version)
    {
        var loader = new WideIndexLoader(rows, () => new FeatureFetcher(postgres), _closed.Token) { Threads = 1 };
        var indexed = loader.Complete(saved is null ? [] : await saved.LoadAsync(rows, loader, IsInHistoryAsync));
        indexed.Wide!.Activity.QuietMilliseconds = QuietMilliseconds;
        return indexed;

        async Task<bool> IsInHistoryAsync(long earlier) => earlier <= version && await log.HasAsync(earlier);
    }

    private void Keep(long version, Snapshot snapshot, SavedSegments? saved) =>
        ImmutableInterlocked.Update(ref _kept, kept =>
            (kept.Count == MaxKept ? kept.RemoveAt(0) : kept).Add(
                new(version, snapshot, saved, Environment.TickCount64)
            )
        );

    private sealed record Kept(long Version, Snapshot Snapshot, SavedSegments? Saved, long BuiltAt);
}

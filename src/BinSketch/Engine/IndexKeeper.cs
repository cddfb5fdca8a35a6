using System.Diagnostics;
using BinSketch.Index;
using BinSketch.Index.Cache;
using BinSketch.Index.Wide;
using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>
/// Brings the indexes of a store up at a start, and keeps their cache on disk up to date. The store is the only truth:
/// what the cache lacks, or cannot prove to be current, is built from the store.
/// </summary>
internal sealed class IndexKeeper
{
    /// <summary>A smaller build is over before anyone could read of it.</summary>
    private const int MinReportedDocuments = 10_000;
    private static readonly TimeSpan ReportPeriod = TimeSpan.FromSeconds(2);

    private readonly IDocumentStore _store;
    private readonly IndexLog _log;
    private readonly SegmentCache? _segments;
    private readonly CheckpointCache? _checkpoints;
    private long _lastReport;

    public IndexKeeper(IDocumentStore store, IndexLog log)
    {
        _store = store;
        _log = log;
        if (store.CacheDirectory is { } directory)
        {
            _segments = new SegmentCache(new CacheFolder(directory, log));
            _checkpoints = new CheckpointCache(new CacheFolder(directory, log));
        }
    }

    /// <summary>Gives each collection its snapshot.</summary>
    public void Load(List<Collection> collections)
    {
        var reading = Task.Run(() => _segments?.ReadAll());
        var mappings = collections.ToDictionary(
            collection => collection.Key,
            collection => collection.Sketcher.Mapping
        );
        var checkpoints = _checkpoints?.Take(_store.StampAtOpening, mappings);
        var rows = checkpoints?.ToDictionary(entry => entry.Key, entry => entry.Value.Rows)
            ?? RowLoader.Load(_store, mappings);
        var files = reading.GetAwaiter().GetResult();
        foreach (var collection in collections)
        {
            var key = collection.Key;
            collection.Snapshot = collection.Definition.KeepFeatures
                ? AddWideIndex(collection, rows[key], [.. files?[key] ?? []], checkpoints?[key])
                : rows[key];

            // The index may hold deleted rows that the store has purged, and whose numbers it would give out again.
            _store.ReserveSequences(collection.Snapshot.LastSequence);
        }

        _segments?.RemoveOthers();
    }

    /// <summary>Is told of every write, before it is acknowledged.</summary>
    public void NoteChange() => _checkpoints?.Invalidate();

    /// <summary>Brings a collection's saved segments up to date. For one thread at a time.</summary>
    /// <param name="collection">The collection, which may have been dropped.</param>
    /// <param name="savesSmall">Whether to save even those that further writes would soon merge.</param>
    public void SaveSegments(Collection collection, bool savesSmall) =>
        _segments?.Update(collection.Key, collection.Snapshot.Wide is { } wide ? wide.Segments : [], savesSmall);

    /// <summary>Saves what the next start needs, and closes the store. No write or merge may be under way.</summary>
    public void Close(List<Collection> collections)
    {
        // The merger removes the files of a dropped collection, but the stop may have come first.
        _segments?.RemoveDropped(collections.Select(collection => collection.Key));
        if (_checkpoints?.IsCurrent == false)
        {
            collections.ForEach(collection => SaveSegments(collection, savesSmall: true));
            _checkpoints.Save(collections.ToDictionary(collection => collection.Key, CheckpointOf));
        }

        _store.Close(stamp => _checkpoints?.Seal(stamp));
        if (_store.WarningAfterClose is { } warning)
        {
            _log.Warn(warning);
        }
    }

    private Checkpoint CheckpointOf(Collection collection)
    {
        List<(long, int)> saved = [];
        foreach (var (segment, live) in collection.Snapshot.Wide is { } wide ? wide.Segments : [])
        {
            if (_segments!.ChecksumOf(collection.Key, segment) is { } checksum)
            {
                saved.Add((checksum, live));
            }
        }

        return new(collection.Snapshot with { Wide = null }, [.. saved]);
    }

    private Snapshot AddWideIndex(
        Collection collection,
        Snapshot rows,
        List<CacheFile<WideSegment>> files,
        Checkpoint? checkpoint
    )
    {
        var name = collection.Definition.Name;
        var loader = new WideIndexLoader(rows, _store.OpenReader, CancellationToken.None)
        {
            Progress = (done, total) => Report(name, done, total),
        };
        List<LiveSegment> valid;
        if (checkpoint is null)
        {
            if (files.Count > 0 && rows.Documents >= MinReportedDocuments)
            {
                _log.Inform($"Checking the saved index of '{name}' against the database");
            }

            valid = loader.Validate(files.Select(file => file.Content));
        }
        else
        {
            valid =
            [
                .. checkpoint.Segments.Join(
                    files.DistinctBy(file => file.Checksum),
                    saved => saved.Checksum,
                    file => file.Checksum,
                    (saved, file) => new LiveSegment(file.Content, saved.Live)
                ),
            ];
        }

        _segments?.Keep(collection.Key, files, valid);
        Report(name, 0, rows.Documents - valid.Sum(entry => (long)entry.Live));
        return loader.Complete(valid);
    }

    private void Report(string name, long done, long total)
    {
        if (
            total >= MinReportedDocuments
            && (done == 0 || done == total || Stopwatch.GetElapsedTime(_lastReport) > ReportPeriod)
        )
        {
            _lastReport = Stopwatch.GetTimestamp();
            _log.Inform($"Building the index of '{name}': {done:N0} of {total:N0} documents");
        }
    }
}

using BinSketch.Index;
using BinSketch.Index.Cache;
using BinSketch.Index.Wide;

namespace BinSketch.Cluster.Shards;

/// <summary>
/// The saved segments of one load of a shard. A stamp lists them with the version at which they were saved. Rows never
/// change, so they are valid at any later version, as long as the database still has that one in its history.
/// </summary>
internal sealed class SavedSegments(CacheFolder folder, long shard)
{
    private const string StampName = "stamp";

    private readonly SegmentCache _cache = new(folder);
    private Stamp? _stamp;

    /// <summary>Returns the segments that are valid for some rows, by their ranges, and deletes the others.</summary>
    /// <param name="rows">The shard's rows, without a wide index.</param>
    /// <param name="loader">Checks the segments against the features where the stamp proves nothing.</param>
    /// <param name="isInHistory">Whether the rows come from this version or from one that follows it.</param>
    public async Task<List<LiveSegment>> LoadAsync(
        Snapshot rows,
        WideIndexLoader loader,
        Func<long, Task<bool>> isInHistory
    )
    {
        var files = _cache.ReadAll()[shard].ToList();
        var stamp = folder.Read(StampName, file => new Stamp(file.Read<long>(), file.ReadArray<long>()))?.Content;
        var valid =
            stamp is not null && await isInHistory(stamp.Version)
                ? files
                    .IntersectBy(stamp.Checksums, file => file.Checksum)
                    .Select(file => new LiveSegment(file.Content, rows.RowsIn(file.Content.Range).Length))
                    .Where(entry => entry.Live > 0)
                    .OrderBy(entry => entry.Segment.Range.First)
                    .ToList()
                : loader.Validate(files.Select(file => file.Content));
        _cache.Keep(shard, files, valid);
        _cache.RemoveOthers();
        return valid;
    }

    /// <summary>For one thread at a time.</summary>
    /// <param name="version">The version that the index shows.</param>
    /// <param name="index">The index.</param>
    /// <param name="savesSmall">Whether to save even segments that further writes would soon merge.</param>
    public void Save(long version, WideIndex index, bool savesSmall)
    {
        _cache.Update(shard, index.Segments, savesSmall);
        long[] checksums =
        [
            .. index.Segments.ToArray().Select(entry => _cache.ChecksumOf(shard, entry.Segment)).OfType<long>(),
        ];
        var isStamped = _stamp?.Version == version && _stamp.Checksums.SequenceEqual(checksums);
        if (checksums.Length > 0 && !isStamped)
        {
            _stamp = new(version, checksums);
            folder.Write(StampName, expectedBytes: 0, file =>
            {
                file.Write(version);
                file.WriteArray<long>(checksums);
            });
        }
    }

    private sealed record Stamp(long Version, long[] Checksums);
}

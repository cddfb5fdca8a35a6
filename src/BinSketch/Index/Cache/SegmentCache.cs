using System.Globalization;
using BinSketch.Index.Wide;

namespace BinSketch.Index.Cache;

/// <summary>The saved segments of the wide indexes, a file for each. For one thread at a time.</summary>
internal sealed class SegmentCache(CacheFolder folder)
{
    private const string Extension = ".wide";

    /// <summary>A smaller segment is rebuilt in a few milliseconds.</summary>
    private const int MinSetBits = 1 << 16;

    /// <summary>For each collection, the checksum of each file that is known to be valid.</summary>
    private readonly Dictionary<long, Dictionary<string, long>> _saved = [];

    /// <summary>
    /// The undamaged segments of each collection. Whether they fit the store is for the caller to find out.
    /// </summary>
    public ILookup<long, CacheFile<WideSegment>> ReadAll()
    {
        var names = Array.FindAll(folder.List(), name =>
            name.EndsWith(Extension, StringComparison.Ordinal) && CollectionOf(name) is not null
        );
        var files = new CacheFile<WideSegment>?[names.Length];
        Parallel.For(0, names.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
            files[index] = folder.Read(names[index], WideSegment.Read)
        );
        return files.OfType<CacheFile<WideSegment>>().ToLookup(file => CollectionOf(file.Name)!.Value);
    }

    /// <summary>Notes which of the files that were read hold valid segments.</summary>
    public void Keep(long collection, List<CacheFile<WideSegment>> files, List<LiveSegment> valid)
    {
        foreach (var file in files.IntersectBy(valid.Select(entry => entry.Segment), file => file.Content))
        {
            SavedOf(collection)[file.Name] = file.Checksum;
        }
    }

    /// <summary>Removes the segments that were not kept, and the files that a crash has left unfinished.</summary>
    public void RemoveOthers()
    {
        var kept = _saved.Values.SelectMany(files => files.Keys);
        foreach (var name in folder.List().Except(kept).Where(name => Path.GetExtension(name) is Extension or ".tmp"))
        {
            folder.Delete(name);
        }
    }

    /// <summary>Removes the files of every collection but those given.</summary>
    public void RemoveDropped(IEnumerable<long> remaining)
    {
        foreach (var collection in _saved.Keys.Except(remaining).ToList())
        {
            Update(collection, [], savesSmall: false);
        }
    }

    /// <summary>The checksum of a segment's file; null if it is not saved.</summary>
    public long? ChecksumOf(long collection, WideSegment segment) =>
        SavedOf(collection).TryGetValue(NameOf(collection, segment), out var checksum) ? checksum : null;

    /// <summary>Saves the segments that are new, and removes the files of those that are gone.</summary>
    /// <param name="collection">The collection's key.</param>
    /// <param name="segments">All that it has now.</param>
    /// <param name="savesSmall">Whether to save even those that further writes would soon merge.</param>
    public void Update(long collection, ReadOnlySpan<LiveSegment> segments, bool savesSmall)
    {
        var minFill = savesSmall ? 0 : 0.5;
        var saved = SavedOf(collection);
        var current = segments.ToArray().ToDictionary(entry => NameOf(collection, entry.Segment));
        var worthSaving = current.Where(entry =>
            entry.Value.Fill >= minFill && entry.Value.Segment.SetBits >= MinSetBits
        );
        foreach (var (name, (segment, _)) in worthSaving.Where(entry => !saved.ContainsKey(entry.Key)))
        {
            if (folder.Write(name, segment.Bytes, segment.Write) is not { } checksum)
            {
                break;
            }

            saved.Add(name, checksum);
        }

        foreach (var name in saved.Keys.Except(current.Keys).ToList())
        {
            folder.Delete(name);
            saved.Remove(name);
        }

        if (saved.Count == 0)
        {
            _saved.Remove(collection);
        }
    }

    /// <summary>A range only ever loses documents, so their number tells its segments apart.</summary>
    private static string NameOf(long collection, WideSegment segment) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{collection}-{segment.Range.First}-{segment.Range.Last}-{segment.Count}{Extension}"
        );

    private static long? CollectionOf(string name) =>
        long.TryParse(name.Split('-')[0], CultureInfo.InvariantCulture, out var key) ? key : null;

    private Dictionary<string, long> SavedOf(long collection)
    {
        _saved.TryAdd(collection, []);
        return _saved[collection];
    }
}

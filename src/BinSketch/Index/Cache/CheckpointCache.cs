using BinSketch.Index.Buffers;
using BinSketch.Sketching;

namespace BinSketch.Index.Cache;

/// <summary>A collection's index at a clean stop.</summary>
/// <param name="Rows">Its rows and narrow sketches, without a wide index.</param>
/// <param name="Segments">The checksum of each saved wide segment, with the number of its live documents.</param>
internal sealed record Checkpoint(Snapshot Rows, (long Checksum, int Live)[] Segments);

/// <summary>
/// Spares a start after a clean stop the reading of the store. One file has the checkpoints of all collections.
/// Another, the seal, ties that file to the stamp of the store as it was closed, and is removed when the store is
/// opened.
/// </summary>
internal sealed class CheckpointCache(CacheFolder folder)
{
    private const string FileName = "checkpoint";
    private const string SealName = "seal";

    /// <summary>Fewer documents load from the store in a few milliseconds.</summary>
    private const int MinDocuments = 10_000;

    /// <summary>The checksum of the file, while it has the collections as they are.</summary>
    private long? _checksum;

    public bool IsCurrent => _checksum is not null;

    /// <summary>The checkpoints by collection; null unless they were sealed with this very stamp.</summary>
    public Dictionary<long, Checkpoint>? Take(long? stamp, IReadOnlyDictionary<long, Mapping> mappings)
    {
        var seal = folder.Read(SealName, file => (Stamp: file.Read<long>(), Checksum: file.Read<long>()));
        if (!folder.Delete(SealName) || seal is null || seal.Content.Stamp != stamp)
        {
            return null;
        }

        var checkpoints = folder.Read(FileName, file => Read(file, mappings));
        if (checkpoints?.Checksum != seal.Content.Checksum)
        {
            return null;
        }

        _checksum = checkpoints.Checksum;
        return checkpoints.Content;
    }

    /// <summary>Notes that an index is no longer as the file has it.</summary>
    public void Invalidate() => _checksum = null;

    public void Save(Dictionary<long, Checkpoint> checkpoints)
    {
        folder.Delete(FileName);
        if (checkpoints.Values.Sum(checkpoint => checkpoint.Rows.Documents) >= MinDocuments)
        {
            _checksum = folder.Write(FileName, checkpoints.Values.Sum(checkpoint => checkpoint.Rows.Bytes), file =>
                Write(file, checkpoints)
            );
        }
    }

    /// <summary>Vouches for the file, if it is current, for as long as the store keeps this stamp.</summary>
    public void Seal(long stamp)
    {
        if (_checksum is { } checksum)
        {
            folder.Write(SealName, 0, file =>
            {
                file.Write(stamp);
                file.Write(checksum);
            });
        }
    }

    private static void Write(CacheWriter file, Dictionary<long, Checkpoint> checkpoints)
    {
        file.WriteArray<long>([.. checkpoints.Keys]);
        foreach (var (rows, segments) in checkpoints.Values)
        {
            rows.Write(file);
            file.WriteArray<(long, int)>(segments);
        }
    }

    private static Dictionary<long, Checkpoint> Read(CacheReader file, IReadOnlyDictionary<long, Mapping> mappings)
    {
        var keys = file.ReadArray<long>();
        if (!keys.ToHashSet().SetEquals(mappings.Keys))
        {
            throw new IOException("It has other collections than the database.");
        }

        return keys.ToDictionary(
            key => key,
            key => new Checkpoint(Snapshot.Read(file, mappings[key]), file.ReadArray<(long, int)>())
        );
    }
}

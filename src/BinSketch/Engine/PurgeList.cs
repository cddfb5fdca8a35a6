using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Retired rows and dropped collections, which the store holds until they are purged.</summary>
internal sealed class PurgeList
{
    /// <summary>By sequence number.</summary>
    public List<long> Rows { get; } = [];

    /// <summary>By key.</summary>
    public List<long> Collections { get; } = [];

    public bool IsEmpty => Rows.Count == 0 && Collections.Count == 0;

    public void Add(PurgeList other)
    {
        Rows.AddRange(other.Rows);
        Collections.AddRange(other.Collections);
    }

    /// <summary>Purges up to about <paramref name="limit"/> rows within the writer's transaction.</summary>
    /// <returns>What to call once that is committed, to take them off the list.</returns>
    public Action Purge(IStoreWriter store, int limit)
    {
        var rows = Math.Min(limit, Rows.Count);
        for (var index = Rows.Count - rows; index < Rows.Count; index++)
        {
            store.Purge(Rows[index]);
        }

        var collectionIsGone =
            Collections.Count > 0 && rows < limit && store.PurgeCollection(Collections[0], limit - rows);
        return () =>
        {
            Rows.RemoveRange(Rows.Count - rows, rows);
            Collections.RemoveRange(0, collectionIsGone ? 1 : 0);
            if (Rows.Count == 0)
            {
                Rows.TrimExcess();
            }
        };
    }
}

using BinSketch.Store;

namespace BinSketch.Engine;

/// <summary>Retired rows and dropped collections, which the store still holds.</summary>
internal sealed class Garbage
{
    public List<long> Rows { get; } = [];

    public List<long> Collections { get; } = [];

    public bool IsEmpty => Rows.Count == 0 && Collections.Count == 0;

    public void Add(Garbage other)
    {
        Rows.AddRange(other.Rows);
        Collections.AddRange(other.Collections);
    }

    /// <summary>
    /// Purges up to about <paramref name="limit"/> rows. Call the result once that is committed, to forget them.
    /// </summary>
    public Action Purge(IStoreWriter store, int limit)
    {
        var rows = Math.Min(limit, Rows.Count);
        for (var index = Rows.Count - rows; index < Rows.Count; index++)
        {
            store.Purge(Rows[index]);
        }

        var collections =
            Collections.Count > 0 && rows < limit && store.PurgeCollection(Collections[0], limit - rows) ? 1 : 0;
        return () =>
        {
            Rows.RemoveRange(Rows.Count - rows, rows);
            Collections.RemoveRange(0, collections);
            if (Rows.Count == 0)
            {
                Rows.TrimExcess();
            }
        };
    }
}

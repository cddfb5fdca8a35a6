using System.Collections.Concurrent;

namespace BinSketch.Index.Wide;

/// <summary>
/// For some features, the documents that are in the feature's column only because another feature shares that column.
/// Finding them means reading every document of the column, so a segment remembers them.
/// </summary>
internal sealed class KnownCollisions
{
    /// <summary>Past this many, all are dropped, so that ever new queries cannot fill the memory.</summary>
    private const int MaxFeatures = 1 << 14;

    private readonly ConcurrentDictionary<ulong, Entry> _entries = new(concurrencyLevel: 1, capacity: 1);

    /// <summary>
    /// Null if they are not known. A segment only ever loses documents, so what was found among some live documents
    /// serves every snapshot that has no more of them.
    /// </summary>
    public ushort[]? Find(ulong feature, int live) =>
        _entries.TryGetValue(feature, out var entry) && entry.Live >= live ? entry.Positions : null;

    public void Keep(ulong feature, int live, ushort[] positions)
    {
        if (_entries.Count >= MaxFeatures)
        {
            _entries.Clear();
        }

        _entries[feature] = new Entry(live, positions);
    }

    private sealed record Entry(int Live, ushort[] Positions);
}

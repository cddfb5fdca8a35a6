using BinSketch.Store;

namespace BinSketch.Index;

/// <summary>
/// Reads the features of many rows of a snapshot: from the tail where it has them, and else from the store.
/// </summary>
internal static class RowFeatures
{
    /// <summary>A remote reader fetches up to this many rows at once, or fewer with this many features.</summary>
    private const int FetchRows = 1024;
    private const int FetchFeatures = 1 << 20;

    /// <param name="index">The row's index in the list.</param>
    /// <param name="features">Valid during the call only.</param>
    public delegate void Handler(int index, ReadOnlySpan<ulong> features);

    /// <param name="snapshot">The snapshot that has the rows.</param>
    /// <param name="rows">By sequence number.</param>
    /// <param name="reader">May be null if all rows are in the tail.</param>
    /// <param name="handle">Takes each row's features, in order.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static void Read(
        Snapshot snapshot,
        ReadOnlySpan<Row> rows,
        IFeatureReader? reader,
        Handler handle,
        CancellationToken cancellation
    )
    {
        var tail = snapshot.Wide is { } wide ? wide.Tail : [];
        var stored = 0;
        while (stored < rows.Length && (tail.IsEmpty || rows[stored].Sequence < tail[0].Sequence))
        {
            stored++;
        }

        var fetched = 0;
        for (var index = 0; index < stored; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (index == fetched && reader is IRemoteFeatureReader remote)
            {
                fetched += Fetch(remote, rows[index..stored]);
            }

            handle(index, OfStored(rows[index], reader!));
        }

        for (var index = stored; index < rows.Length; index++)
        {
            while (tail[0].Sequence != rows[index].Sequence)
            {
                tail = tail[1..];
            }

            handle(index, tail[0].Features);
        }
    }

    /// <summary>Has a remote reader fetch the first rows, and returns how many.</summary>
    public static int Fetch(IRemoteFeatureReader remote, ReadOnlySpan<Row> rows)
    {
        List<long> sequences = [];
        var features = 0;
        while (sequences.Count < Math.Min(rows.Length, FetchRows) && features < FetchFeatures)
        {
            features += rows[sequences.Count].Size;
            sequences.Add(rows[sequences.Count].Sequence);
        }

        remote.Fetch([.. sequences]);
        return sequences.Count;
    }

    private static ReadOnlySpan<ulong> OfStored(Row row, IFeatureReader reader)
    {
        var features = reader.ReadFeatures(row.Sequence);
        return features.Length == row.Size
            ? features
            : throw new BinSketchException(
                ErrorKind.Conflict,
                $"The database is damaged: the features of row {row.Sequence} do not fit its size. Restore a backup."
            );
    }
}

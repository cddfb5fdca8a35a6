using System.Collections.Concurrent;
using BinSketch.Features;

namespace BinSketch.Index;

/// <summary>Gives the metadata under each of some sequence numbers, in their order.</summary>
internal delegate byte[][] MetadataReader(long[] sequences);

/// <summary>
/// The values of a table's rows under one metadata key. Filter terms are hashes and have no order, so a range reads
/// these from the store when it first asks for the key. A column never changes.
/// </summary>
internal sealed class KeyColumn
{
    private const int BatchRows = 1024;

    /// <summary>By row; null where the key is absent. Equal values mostly share one array.</summary>
    private readonly Scalar[]?[] _values;

    /// <summary>The number of deleted rows when it was read. Their values may be missing.</summary>
    private readonly int _deleted;

    private KeyColumn(Scalar[]?[] values, int deleted)
    {
        _values = values;
        _deleted = deleted;
    }

    public Scalar[]? this[int row] => _values[row];

    /// <summary>The column for a table, which must be of a snapshot that was published.</summary>
    /// <param name="rows">The table.</param>
    /// <param name="key">The metadata key.</param>
    /// <param name="readMetadata">Has the table's live rows.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public static KeyColumn Of(RowTable rows, string key, MetadataReader readMetadata, CancellationToken cancellation)
    {
        // Later copies of a table only add rows and deletes, so what was read for one serves all with as many deletes.
        var deleted = rows.Count - rows.Live;
        var cached = rows.KeyColumns.Find(key);
        var known = cached?._deleted <= deleted ? cached._values : [];
        if (cached is not null && known.Length >= rows.Count)
        {
            return cached;
        }

        var values = new Scalar[]?[rows.Count];
        known.CopyTo(values, 0);
        Dictionary<byte[], Scalar[]> distinct = new(SameBytes.Instance);
        var unread = Enumerable
            .Range(known.Length, rows.Count - known.Length)
            .Where(row => !rows.IsDeleted(row) && !rows.Terms(row).IsEmpty);
        foreach (var batch in unread.Chunk(BatchRows))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (
                var (row, metadata) in batch.Zip(readMetadata(Array.ConvertAll(batch, row => rows.Sequences[row])))
            )
            {
                var value = KeyValue.Read(metadata, key);
                values[row] = value is [var only] && !distinct.TryAdd(only.Text, value) ? distinct[only.Text] : value;
            }
        }

        var column = new KeyColumn(values, deleted);
        rows.KeyColumns.Keep(key, column);
        return column;
    }

    private sealed class SameBytes : IEqualityComparer<byte[]>
    {
        public static readonly SameBytes Instance = new();

        /// <summary>Texts that were cut off may differ further on, and in the numbers that they spell.</summary>
        public bool Equals(byte[]? x, byte[]? y) => x!.Length <= Condition.MaxBoundBytes && x.AsSpan().SequenceEqual(y);

        public int GetHashCode(byte[] obj)
        {
            var hash = new HashCode();
            hash.AddBytes(obj);
            return obj.Length <= Condition.MaxBoundBytes ? hash.ToHashCode() : obj.GetHashCode();
        }
    }
}

/// <summary>The columns that have been read for a table and its copies.</summary>
internal sealed class KeyColumns
{
    /// <summary>Past this many, all are dropped, so that filters on ever new keys cannot fill the memory.</summary>
    private const int MaxKeys = 8;

    private readonly ConcurrentDictionary<string, KeyColumn> _columns = new(concurrencyLevel: 1, capacity: 1);

    public KeyColumn? Find(string key) => _columns.GetValueOrDefault(key);

    public void Keep(string key, KeyColumn column)
    {
        if (_columns.Count >= MaxKeys && !_columns.ContainsKey(key))
        {
            _columns.Clear();
        }

        _columns[key] = column;
    }
}

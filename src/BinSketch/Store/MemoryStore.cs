using System.Collections.Concurrent;
using System.Text;
using BinSketch.Model;

namespace BinSketch.Store;

/// <summary>A store that lasts as long as the process.</summary>
internal sealed class MemoryStore : IDocumentStore
{
    private readonly ConcurrentDictionary<long, Entry> _rows = new();

    /// <summary>The committed state, which the lock guards.</summary>
    private readonly Lock _lock = new();
    private readonly Dictionary<(long Collection, string Id), Entry> _current = [];
    private readonly Dictionary<long, CollectionDefinition> _collections = [];
    private long _lastNumber;

    public IReadOnlyList<StoredCollection> ReadCollections()
    {
        lock (_lock)
        {
            return [.. _collections.Select(entry => new StoredCollection(entry.Key, entry.Value))];
        }
    }

    public void Load(IRowSink sink)
    {
        lock (_lock)
        {
            foreach (var (sequence, _, collection, document) in _current.Values.OrderBy(entry => entry.Sequence))
            {
                if (_collections.ContainsKey(collection))
                {
                    sink.Add(collection, document.ToIndexRow(sequence));
                }
            }
        }
    }

    public IStoreReader OpenReader() => new Session(this);

    public IStoreWriter BeginWrite() => new Session(this);

    public void Dispose() { }

    private sealed record Entry(long Sequence, long Arrival, long Collection, SketchedDocument Document)
    {
        public DocumentRow ToRow() =>
            new(Sequence, Arrival, Document.Id, Document.Size, Document.Sketch, Document.Metadata);

        public RetiredRow ToRetired() => new(Sequence, Document.Size);
    }

    /// <summary>
    /// Holds its changes apart until the commit. New rows go in at once, as nobody else knows their numbers.
    /// </summary>
    private sealed class Session(MemoryStore store) : IStoreWriter
    {
        private readonly Dictionary<(long Collection, string Id), Entry?> _changed = [];
        private readonly List<Action> _onCommit = [];
        private readonly List<long> _added = [];

        public DocumentRow? Find(long collection, string id) => Current(collection, id)?.ToRow();

        public IReadOnlyList<DocumentRow> List(long collection, string? after, int limit)
        {
            var order = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
            var start = Encoding.UTF8.GetBytes(after ?? "");
            lock (store._lock)
            {
                return
                [
                    .. store
                        ._current.Keys.Union(_changed.Keys)
                        .Where(key =>
                            key.Collection == collection && order.Compare(Encoding.UTF8.GetBytes(key.Id), start) > 0
                        )
                        .Select(key => Find(collection, key.Id))
                        .OfType<DocumentRow>()
                        .OrderBy(row => Encoding.UTF8.GetBytes(row.Id), order)
                        .Take(limit),
                ];
            }
        }

        public ReadOnlySpan<ulong> ReadFeatures(long sequence) =>
            Row(sequence).Features ?? throw new InvalidOperationException($"Row {sequence} has no features.");

        public long ReadArrival(long sequence) => store._rows[sequence].Arrival;

        public byte[] ReadSketch(long sequence) => Row(sequence).Sketch;

        public byte[]? ReadMetadata(long sequence) => Row(sequence).Metadata;

        public KeptContent? ReadContent(long sequence) => Row(sequence).Content;

        public long AddCollection(CollectionDefinition definition)
        {
            var key = ++store._lastNumber;
            _onCommit.Add(() => store._collections.Add(key, definition));
            return key;
        }

        public void DropCollection(long collection) => _onCommit.Add(() => store._collections.Remove(collection));

        public (long Sequence, RetiredRow? Replaced) Put(long collection, SketchedDocument document)
        {
            var sequence = ++store._lastNumber;
            var replaced = Current(collection, document.Id);
            var entry = new Entry(sequence, replaced?.Arrival ?? sequence, collection, document);
            store._rows[sequence] = entry;
            _changed[(collection, document.Id)] = entry;
            _added.Add(sequence);
            return (sequence, replaced?.ToRetired());
        }

        public RetiredRow? Retire(long collection, string id)
        {
            var retired = Current(collection, id);
            _changed[(collection, id)] = null;
            return retired?.ToRetired();
        }

        public void Purge(long sequence) => _onCommit.Add(() => store._rows.TryRemove(sequence, out _));

        public bool PurgeCollection(long collection, int limit)
        {
            var rows = store
                ._rows.Select(pair => pair.Value)
                .Where(entry => entry.Collection == collection)
                .Take(limit + 1)
                .ToList();
            foreach (var row in rows.Take(limit))
            {
                Purge(row.Sequence);
                _changed[(collection, row.Document.Id)] = null;
            }

            return rows.Count <= limit;
        }

        public void Commit()
        {
            lock (store._lock)
            {
                foreach (var (key, entry) in _changed)
                {
                    if (entry is null)
                    {
                        store._current.Remove(key);
                    }
                    else
                    {
                        store._current[key] = entry;
                    }
                }

                _onCommit.ForEach(change => change());
                _added.Clear();
            }
        }

        public void Dispose() => _added.ForEach(sequence => store._rows.TryRemove(sequence, out _));

        private SketchedDocument Row(long sequence) =>
            store._rows.TryGetValue(sequence, out var entry)
                ? entry.Document
                : throw new InvalidOperationException($"The store has no row {sequence}.");

        private Entry? Current(long collection, string id)
        {
            lock (store._lock)
            {
                return _changed.TryGetValue((collection, id), out var entry)
                    ? entry
                    : store._current.GetValueOrDefault((collection, id));
            }
        }
    }
}

using BinSketch.Model;
using BinSketch.Store;

namespace BinSketch.Tests.Store;

/// <summary>Calls a step, which may throw, before each operation of a store.</summary>
internal sealed class FailingStore(IDocumentStore inner, Action step) : IDocumentStore
{
    public string CacheDirectory => inner.CacheDirectory;

    public IReadOnlyList<StoredCollection> ReadCollections() => Step().ReadCollections();

    public void Load(IRowSink sink) => Step().Load(sink);

    public IStoreReader OpenReader() => new Session(Step().OpenReader(), () => Step());

    public IStoreWriter BeginWrite() => new Session(Step().BeginWrite(), () => Step());

    public void ReserveSequences(long last) => inner.ReserveSequences(last);

    public void Dispose() => inner.Dispose();

    private IDocumentStore Step()
    {
        step();
        return inner;
    }

    private sealed class Session(IStoreReader inner, Action step) : IStoreWriter
    {
        public DocumentRow Find(long collection, string id) => Step().Find(collection, id);

        public IReadOnlyList<DocumentRow> List(long collection, string after, int limit) =>
            Step().List(collection, after, limit);

        public ReadOnlySpan<ulong> ReadFeatures(long sequence) => Step().ReadFeatures(sequence);

        public long ReadArrival(long sequence) => Step().ReadArrival(sequence);

        public byte[] ReadSketch(long sequence) => Step().ReadSketch(sequence);

        public byte[] ReadMetadata(long sequence) => Step().ReadMetadata(sequence);

        public KeptContent ReadContent(long sequence) => Step().ReadContent(sequence);

        public long AddCollection(CollectionDefinition definition) => Writer().AddCollection(definition);

        public void DropCollection(long collection) => Writer().DropCollection(collection);

        public (long Sequence, RetiredRow? Replaced) Put(long collection, SketchedDocument document) =>
            Writer().Put(collection, document);

        public RetiredRow? Retire(long collection, string id) => Writer().Retire(collection, id);

        public void Purge(long sequence) => Writer().Purge(sequence);

        public bool PurgeCollection(long collection, int limit) => Writer().PurgeCollection(collection, limit);

        public void Commit() => Writer().Commit();

        public void Dispose() => inner.Dispose();

        private IStoreWriter Writer() => (IStoreWriter)Step();

        private IStoreReader Step()
        {
            step();
            return inner;
        }
    }
}

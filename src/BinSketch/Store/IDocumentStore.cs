namespace BinSketch.Store;

/// <summary>
/// The truth that indexes are built from. Each version of a document is a row with a sequence number, which is
/// higher than that of every row present. A replaced or deleted row is first retired, and purged once no search
/// can still ask for it.
/// </summary>
internal interface IDocumentStore : IDisposable
{
    /// <summary>Where the indexes may be cached; null if the store does not outlast the process.</summary>
    string? CacheDirectory => null;

    /// <summary>Where work on its documents may put temporary files.</summary>
    string ScratchDirectory => Path.GetTempPath();

    /// <summary>Equal to the stamp that <see cref="Close"/> gave only if nothing has changed the store since.</summary>
    long? StampAtOpening => null;

    /// <summary>What an operator must know of the files that a closed store has left, if anything.</summary>
    string? WarningAfterClose => null;

    /// <summary>Disposes the store, and tells its stamp, if it has one, before anyone else can open it.</summary>
    void Close(Action<long> stamped) => Dispose();

    /// <summary>
    /// Makes every later row's sequence number higher than this. It is called before the first write.
    /// </summary>
    void ReserveSequences(long last) { }

    /// <summary>The collections that are not dropped.</summary>
    IReadOnlyList<StoredCollection> ReadCollections();

    /// <summary>
    /// Hands over every row that is not retired, of every collection that is not dropped, by sequence number.
    /// </summary>
    void Load(IRowSink sink);

    /// <summary>
    /// A reader for one thread. It never waits for the writer, and sees at least what was committed before this call.
    /// </summary>
    IStoreReader OpenReader();

    /// <summary>Starts a transaction. The caller runs one at a time.</summary>
    IStoreWriter BeginWrite();

    /// <summary>
    /// For the writer, between transactions: work that commits have put off, so that no reply waits for it. It never
    /// throws.
    /// </summary>
    void Tidy() { }
}

/// <summary>Receives rows while a store loads.</summary>
internal interface IRowSink
{
    /// <param name="collection">The collection's key.</param>
    /// <param name="row">Valid during the call only.</param>
    void Add(long collection, in IndexRow row);
}

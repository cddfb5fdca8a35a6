using BinSketch.Engine;
using BinSketch.Index.Cache;
using BinSketch.Sqlite;
using BinSketch.Sqlite.Connections;
using BinSketch.Store;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

public sealed class SqliteResourceTests : IDisposable
{
    /// <summary>Gives 1 if a reader is in the way, and 0 otherwise.</summary>
    private const string Checkpoint = "PRAGMA wal_checkpoint(TRUNCATE)";

    private readonly DataDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Fact]
    public void Reader_InALongJob_MovesOnToLaterCommits()
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        var sequence = store.Put(collection, Sample("a"));
        using var reader = store.OpenReader();
        reader.ReadSketch(sequence);
        store.Put(collection, Sample("b"));

        for (var i = 0; i < SqliteReader.LookUpsPerTransaction; i++)
        {
            reader.ReadSketch(sequence);
        }

        Assert.NotNull(reader.Find(collection, "b"));
    }

    [Fact]
    public void PooledConnection_AfterAnyUse_BlocksNoCheckpoint()
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        var sequence = store.Put(collection, Sample("a"));
        using (var reader = store.OpenReader())
        {
            reader.AssertHolds(sequence, Sample("a"));
            reader.AssertPurged(sequence + 1);
            reader.Find(collection, "a");
        }

        store.ReadCollections();
        Assert.Throws<OperationCanceledException>(() => store.Load(new CountingSink { Limit = 0 }));

        Assert.Equal(0L, _directory.Query(Checkpoint));
    }

    [Fact]
    public void Readers_FarMoreThanCores_NeverWaitForEachOther()
    {
        using var store = _directory.Open();
        var sequence = store.Put(store.AddCollection("c"), Sample("a"));
        var readers = Enumerable.Range(0, 200).Select(_ => store.OpenReader()).ToList();

        readers.ForEach(reader => reader.AssertHolds(sequence, Sample("a")));

        readers.ForEach(reader => reader.Dispose());
    }

    [Fact]
    public void Log_AfterAHugeTransaction_ShrinksAgain()
    {
        const long Limit = 32 << 20;
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        store.Put(collection, Sample("big") with { Features = new ulong[5_000_000] });
        Assert.True(_directory.LogBytes > Limit);

        store.Put(collection, Sample("small"));

        Assert.InRange(_directory.LogBytes, 0, Limit);
    }

    [Fact]
    public void LoadAndReadFeatures_ManyRows_AllocateNothingPerRow()
    {
        const int Rows = 5000;
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        var sequences = store.Write(writer =>
            Enumerable.Range(0, Rows).Select(i => writer.Put(collection, Sample($"{i}")).Sequence).ToArray()
        );
        var sink = new CountingSink();
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            store.Load(sink);
            using var reader = store.OpenReader();
            foreach (var sequence in sequences)
            {
                reader.ReadFeatures(sequence);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run warms up, and a collection that another test causes can add some kilobytes to any one run.
        long[] runs = [Allocated(), Allocated(), Allocated(), Allocated()];

        Assert.InRange(runs.Min(), 0, Rows);
        Assert.Equal(runs.Length * Rows, sink.Count);
    }

    private sealed class CountingSink : IRowSink
    {
        public int Limit { get; init; } = int.MaxValue;

        public int Count { get; private set; }

        public void Add(long collection, in IndexRow row) =>
            Count = Count < Limit ? Count + 1 : throw new OperationCanceledException();
    }
}

using BinSketch.Engine;
using BinSketch.Sqlite;
using BinSketch.Store;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

public sealed class SqliteFailureTests : IDisposable
{
    private readonly DataDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Write_DiskFull_IsUndoneAndTheNextWorks(bool throughEntityFramework)
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        store.Put(collection, Sample("a", 1));
        var before = store.LoadAll();
        LimitPages(store, 1);

        using (var writer = store.BeginWrite())
        {
            writer.Put(collection, Sample("a", 2));
            AssertUnavailable(
                "Free some space",
                throughEntityFramework
                    ? () => writer.AddCollection(Definition(new string('n', 100_000)))
                    : () => writer.Put(collection, Sample("big", 10_000))
            );
            Assert.Throws<InvalidOperationException>(() => writer.Put(collection, Sample("late")));
            Assert.Throws<InvalidOperationException>(writer.Commit);
        }

        Assert.Equal(before, store.LoadAll());
        LimitPages(store, 1000);
        var sequence = store.Put(collection, Sample("big", 10_000));
        using var reader = store.OpenReader();
        reader.AssertHolds(sequence, Sample("big", 10_000));
    }

    [Fact]
    public void BeginWrite_LockedByAnotherProgram_IsUnavailableUntilItLetsGo()
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");

        using (_directory.Connect("BEGIN IMMEDIATE"))
        {
            AssertUnavailable("locked", () => store.BeginWrite());
        }

        Assert.Equal(store.Put(collection, Sample("a")), Assert.Single(store.LoadAll()).Sequence);
    }

    [Fact]
    public void Put_AfterTheCommit_CannotJoinTheNextTransaction()
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        var stale = store.BeginWrite();
        stale.Commit();

        store.Write(writer =>
        {
            writer.Put(collection, Sample("a"));
            Assert.Throws<InvalidOperationException>(() => stale.Put(collection, Sample("b")));
            stale.Dispose();
        });

        Assert.Equal("a", Assert.Single(store.LoadAll()).Id);
    }

    [Fact]
    public void Purge_OfWhatIsCurrent_LosesNothing()
    {
        using var store = _directory.Open();
        var collection = store.AddCollection("c");
        var sequence = store.Put(collection, Sample("a"));

        store.Write(writer =>
        {
            writer.Purge(sequence);
            Assert.Throws<InvalidOperationException>(() => writer.PurgeCollection(collection, 10));
        });

        using var reader = store.OpenReader();
        reader.AssertHolds(sequence, Sample("a"));
    }

    [Fact]
    public void Dispose_WhileAReaderAndAWriterAreOut_LetsThemFinish()
    {
        var store = _directory.Open();
        var collection = store.AddCollection("c");
        var sequence = store.Put(collection, Sample("a"));
        using (
            IStoreReader used = store.OpenReader(),
                unused = store.OpenReader()
        )
        {
            using var writer = store.BeginWrite();
            var features = used.ReadFeatures(sequence);

            store.Dispose();
            writer.Put(collection, Sample("b"));
            writer.Commit();

            Assert.Equal(Sample("a").Features.AsSpan(), features);
            used.AssertHolds(sequence, Sample("a"));
            Assert.Throws<ObjectDisposedException>(() => unused.ReadSketch(sequence));
            Assert.Throws<ObjectDisposedException>(store.BeginWrite);
        }

        Assert.Equal(0, _directory.LogBytes);
        using var reopened = _directory.Open();
        Assert.Equal(["a", "b"], reopened.LoadAll().Select(row => row.Id));
    }

    /// <summary>
    /// SQLite reports a file at its page limit as a full disk. The limit never goes below the present size.
    /// </summary>
    private static void LimitPages(SqliteStore store, int pages) =>
        store.Write(writer => ((SqliteWriter)writer).Connection.Execute($"PRAGMA max_page_count = {pages}"));

    private static void AssertUnavailable(string message, Action write)
    {
        var error = Assert.Throws<BinSketchException>(write);
        Assert.Equal(ErrorKind.Unavailable, error.Kind);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}

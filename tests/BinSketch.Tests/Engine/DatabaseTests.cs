using BinSketch.Engine;
using BinSketch.Sqlite;
using BinSketch.Tests.Oracles;
using BinSketch.Tests.Store;

namespace BinSketch.Tests.Engine;

public sealed class DatabaseTests : IDisposable
{
    private readonly DataDirectory _directory = new();
    private readonly SqliteStore _store;
    private readonly Database _database;
    private readonly Collection _collection;
    private readonly Sets _sets = new(1);

    public DatabaseTests()
    {
        _store = _directory.Open();
        _database = new(_store);
        _collection = _database.Write(transaction => transaction.Create(Definitions.Resolve("test", new())));
    }

    public void Dispose()
    {
        _database.Dispose();
        _directory.Dispose();
    }

    [Fact]
    public void Write_ThatFailsAfterSlicing_LeavesNoTraceInLaterSnapshots()
    {
        var model = Store(Enumerable.Range(0, 300));

        Assert.Throws<IOException>(() =>
            _database.Write<int>(transaction =>
            {
                Put(transaction, Enumerable.Range(250, 200));
                transaction.BuilderOf(_collection).Build();
                throw new IOException();
            })
        );
        model = model.Concat(Store(Enumerable.Range(1000, 100))).ToDictionary();

        foreach (var query in model.Values.Where((_, index) => index % 20 == 0))
        {
            var request = new SearchRequest { Query = Content.FromIndices(query), Threshold = 0.05 };
            BruteForce.AssertEqual(
                BruteForce.Search(model, query, request),
                request,
                _collection.Search(request, default)
            );
        }
    }

    [Fact]
    public void Write_ReplacingAndDeleting_ReclaimsTheMemory()
    {
        Store(Enumerable.Range(0, 2000));
        _database.Settle();
        var fresh = _collection.Describe().MemoryBytes;

        for (var round = 0; round < 40; round++)
        {
            Store(Enumerable.Range(0, 400).Select(_ => _sets.Random.Next(2000)).Distinct());
            _database.Settle();
            Assert.InRange(_collection.Describe().MemoryBytes, 0.8 * fresh, 2.0 * fresh);
        }

        _database.Write(transaction =>
            Enumerable.Range(0, 2000).Count(number => transaction.Remove(_collection, $"{number}"))
        );
        Assert.Equal((0, 0), (_collection.Describe().Documents, _collection.Describe().MemoryBytes));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Purge_RowsOfAnOpenView_WaitsUntilItIsClosed(bool dropCollection)
    {
        Store([1]);
        var view = _collection.Open();
        var sequence = view.Snapshot.Rows().Single().Sequence;
        _database.Write(transaction =>
            dropCollection
                ? transaction.Redefine(Emptied(transaction), Definitions.Resolve("test", new()))
                : Emptied(transaction)
        );

        Assert.Equal((false, true), _database.Purge());
        Assert.Equal(50, ReadSize());

        view.Dispose();
        Assert.Equal((true, false), _database.Purge());
        Assert.Throws<InvalidOperationException>(() => ReadSize());

        Collection Emptied(Transaction transaction) => transaction.Remove(_collection, "1") ? _collection : null;

        int ReadSize()
        {
            using var reader = _store.OpenReader();
            return reader.ReadFeatures(sequence).Length;
        }
    }

    private Dictionary<string, HashSet<ulong>> Store(IEnumerable<int> numbers) =>
        _database.Write(transaction => Put(transaction, numbers));

    private Dictionary<string, HashSet<ulong>> Put(Transaction transaction, IEnumerable<int> numbers)
    {
        var model = numbers.ToDictionary(number => $"{number}", _ => _sets.Fresh(50));
        foreach (var (id, set) in model)
        {
            transaction.Put(_collection, _collection.Sketcher.Prepare(new Document(id, Content.FromIndices(set))));
        }

        return model;
    }
}

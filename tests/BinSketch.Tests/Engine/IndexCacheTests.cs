using System.Collections.Concurrent;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Sqlite;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Engine;

/// <summary>
/// Whatever happens to the saved index or to the database beside it, the answers are those of the database.
/// </summary>
public sealed class IndexCacheTests : IDisposable
{
    private const string Name = CollectionDefinition.DefaultName;

    private readonly string _folder = Directory.CreateTempSubdirectory("binsketch-test-").FullName;
    private readonly Sets _sets = new(1, maxSize: 20);
    private readonly ConcurrentQueue<string> _log = [];
    private Dictionary<string, HashSet<ulong>> _model = [];

    public IndexCacheTests() => Run(catalog => Store(catalog, 0, 11_000));

    private string Cache => Path.Combine(_folder, "index");

    private string Database => Path.Combine(_folder, SqliteStore.FileName);

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Open_AfterACleanStop_NeitherChecksNorBuilds()
    {
        Run(catalog => Store(catalog, 10_500, 1000));
        Run(_ => { });

        Run(_ => { });

        Assert.Empty(_log);
    }

    [Fact]
    public void Open_WithoutACache_BuildsItAndTellsOfItsProgress()
    {
        Directory.Delete(Cache, recursive: true);

        Run(_ => { });

        Assert.Equal(
            [
                "Building the index of 'default': 0 of 11,000 documents",
                "Building the index of 'default': 11,000 of 11,000 documents",
            ],
            _log
        );
        Run(_ => { });
        Assert.Empty(_log);
    }

    [Fact]
    public void Open_AfterAStopThatWasNotClean_ChecksTheSegmentsAndKeepsThem()
    {
        Run(catalog => Store(catalog, 10_900, 200));
        File.Delete(Path.Combine(Cache, "seal"));

        Run(_ => { });

        Assert.Equal(["Checking the saved index of 'default' against the database"], _log);
    }

    [Theory]
    [InlineData("*.wide")]
    [InlineData("checkpoint")]
    [InlineData("seal")]
    public void Open_WithAFlippedBitOrACutInAFile_WarnsAndAnswersRightly(string pattern)
    {
        foreach (var share in new[] { 0, 0.5, 0.999, 2 })
        {
            var path = Directory.GetFiles(Cache, pattern).Single();
            var bytes = File.ReadAllBytes(path);
            bytes[(int)(share % 1 * bytes.Length)] ^= (byte)(share < 1 ? 4 : 0);
            File.WriteAllBytes(path, share < 1 ? bytes : bytes[..^1]);

            Run(_ => { });

            Assert.Contains(_log, line => line.StartsWith("Could not read", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Open_ARestoredOlderDatabase_AnswersFromIt()
    {
        var (backup, older) = (File.ReadAllBytes(Database), _model.ToDictionary());
        Run(catalog => Store(catalog, 0, 6000));
        File.WriteAllBytes(Database, backup);
        _model = older;

        Run(catalog => Store(catalog, 20_000, 3000));

        Run(_ => { });
    }

    [Fact]
    public void Open_ADatabaseThatWentAnotherWayFromTheSameBackup_DoesNotTakeTheOthersSegments()
    {
        // Both ways give the same ids the same sizes and sequence numbers.
        void Replace(Catalog catalog) => Store(catalog, 0, 11_000, () => _sets.Fresh(9));
        var backup = File.ReadAllBytes(Database);
        Run(Replace);
        var (first, firstModel) = (File.ReadAllBytes(Database), _model.ToDictionary());
        File.WriteAllBytes(Database, backup);
        _model = null;
        Run(catalog =>
        {
            _model = [];
            Replace(catalog);
        });
        File.WriteAllBytes(Database, first);
        _model = firstModel;

        Run(_ => { });

        Assert.Contains(_log, line => line.StartsWith("Building", StringComparison.Ordinal));
    }

    [Fact]
    public void Write_AfterTheLastRowsWerePurged_DoesNotReuseTheirNumbers()
    {
        Run(catalog =>
        {
            string[] last = [.. Enumerable.Range(10_980, 20).Select(number => $"{number}")];
            Assert.All(last, id => Assert.True(catalog.RemoveAsync(Name, id, default).Result && _model.Remove(id)));
        });

        Run(catalog => Store(catalog, 20_000, 50));

        Run(_ => { });
    }

    [Fact]
    public void Write_WhereTheCacheCannotBeSaved_WarnsAndGoesOn()
    {
        Directory.Delete(Cache, recursive: true);
        File.WriteAllText(Cache, "in the way");

        Run(catalog => Store(catalog, 0, 100));

        Assert.Contains(_log, line => line.StartsWith("Could not save", StringComparison.Ordinal));
        Run(_ => { });
    }

    [Fact]
    public void Delete_OfACollection_RemovesItsFiles()
    {
        Run(catalog =>
        {
            catalog.DeleteAsync(Name, default).Wait();
            _model.Clear();
        });

        Assert.Empty(Directory.GetFiles(Cache));
    }

    [Fact]
    public async Task Delete_OfACollectionThatTheMergerNeverGetsTo_RemovesItsFilesAtTheStop()
    {
        var log = IndexLog.None with
        {
            BeforeCacheOperation = () =>
            {
                if (Thread.CurrentThread.Name == "BinSketch merger")
                {
                    throw new InvalidOperationException("The merger is held up.");
                }
            },
        };
        Assert.NotEmpty(Directory.GetFiles(Cache, "*.wide"));

        using (var catalog = Catalog.Open(SqliteStore.Open(_folder), new() { Seed = 1 }, log: log))
        {
            await catalog.DeleteAsync(Name, default);
        }

        Assert.Empty(Directory.GetFiles(Cache));
    }

    /// <summary>
    /// Opens the directory, does some work, and stops cleanly. The answers are checked before and after.
    /// </summary>
    private void Run(Action<Catalog> work)
    {
        _log.Clear();
        using var catalog = Catalog.Open(
            SqliteStore.Open(_folder),
            new() { Seed = 1 },
            log: new(_log.Enqueue, _log.Enqueue)
        );
        Check(catalog);
        work(catalog);
        catalog.Settle();
        Check(catalog);
    }

    private void Store(Catalog catalog, int first, int count, Func<HashSet<ulong>> next = null)
    {
        var batch = Enumerable
            .Range(first, count)
            .Select(number => (Id: $"{number}", Set: (next ?? _sets.Next)()))
            .ToList();
        catalog
            .WriteAsync(
                Name,
                [.. batch.Select(entry => new Document(entry.Id, Content.FromIndices(entry.Set)))],
                null,
                default
            )
            .Wait();
        batch.ForEach(entry => _model[entry.Id] = entry.Set);
    }

    private void Check(Catalog catalog)
    {
        if (_model is null)
        {
            return;
        }

        var collection = catalog.Get(Name);
        Assert.Equal(_model.Count, collection.Describe().Documents);
        foreach (var query in _model.Values.Take(2).Concat(_model.Values.TakeLast(2)))
        {
            var request = new SearchRequest
            {
                Query = Content.FromIndices(query),
                Measure = Measure.InnerProduct,
                Threshold = 1,
                K = 100_000,
            };
            BruteForce.AssertEqual(
                BruteForce.Search(_model, query, request),
                request,
                collection.Search(request, default)
            );
            Assert.Equal(
                query.Count,
                collection
                    .Search(request with { Mode = SearchMode.Estimate, Threshold = 0, K = 1 }, default)
                    .Results[0]
                    .Score
            );
        }
    }
}

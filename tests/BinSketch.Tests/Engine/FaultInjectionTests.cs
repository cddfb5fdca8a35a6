using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Store;
using BinSketch.Tests.Oracles;
using BinSketch.Tests.Store;

namespace BinSketch.Tests.Engine;

/// <summary>Runs one history again and again, and fails another of its operations each time.</summary>
public sealed class FaultInjectionTests
{
    private const string Name = CollectionDefinition.DefaultName;

    [Fact]
    public async Task Store_FailingEachOperationInTurn_LosesNothingThatWasAcknowledged()
    {
        var turn = 0;
        for (var hasFailed = true; hasFailed; turn++)
        {
            using var directory = new DataDirectory();
            var fault = new Fault(turn);
            var model = await RunHistoryAsync(
                () => Catalog.Open(new FailingStore(directory.Open(), fault.Step), new() { Seed = 1 }),
                fault,
                []
            );
            hasFailed = fault.Stop();

            using var reopened = Catalog.Open(directory.Open(), new() { Seed = 1 });
            AssertHolds(reopened, model);
        }

        Assert.True(turn > 60, $"The history has only {turn} operations.");
    }

    [Fact]
    public async Task IndexCache_FailingEachOperationInTurn_ChangesNoAnswer()
    {
        using var directory = new DataDirectory();
        var sets = new Sets(1, maxSize: 20);
        var model = Enumerable.Range(100, 10_100).ToDictionary(number => $"{number}", _ => sets.Fresh(8));
        using (var catalog = Catalog.Open(directory.Open(), new() { Seed = 1 }))
        {
            await catalog.WriteAsync(Name, DocumentsOf(model), null, default);
            catalog.Settle();
        }

        var turn = 0;
        for (var hasFailed = true; hasFailed; turn++)
        {
            var fault = new Fault(turn);
            var log = IndexLog.None with { BeforeCacheOperation = fault.Step };
            model = await RunHistoryAsync(() => Catalog.Open(directory.Open(), new(), log: log), fault, model);
            hasFailed = fault.Stop();

            using var reopened = Catalog.Open(directory.Open(), new());
            AssertHolds(reopened, model);
        }

        Assert.True(turn > 8, $"The history has only {turn} operations.");
    }

    [Fact]
    public async Task Write_ThatFailsInASharedCommit_FailsAlone()
    {
        using var database = new Database(new MemoryStore());
        using var queue = new WriteQueue(database);
        using var gate = new ManualResetEventSlim();
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var first = queue.RunAsync(_ => started.TrySetResult() && gate.Wait(TimeSpan.FromMinutes(1)), default);
        await started.Task;
        Task<Collection> Create(string name) =>
            queue.RunAsync(transaction => transaction.Create(Definitions.Resolve(name, new())), default);
        Task[] shared = [Create("a"), Create("not valid"), Create("b")];

        gate.Set();

        await Assert.ThrowsAsync<BinSketchException>(() => shared[1]);
        await Task.WhenAll(first, shared[0], shared[2]);
        Assert.Equal(["a", "b"], database.Collections.Keys);
    }

    [Fact]
    public async Task Import_WhileItLooksForNearCopies_HoldsUpNoOtherWriteAndCanBeCancelled()
    {
        using var catalog = Catalog.Open(new MemoryStore(), new());
        using var stop = new CancellationTokenSource();
        var collection = catalog.Get(Name);
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var endless = Enumerable
            .InfiniteSequence(0, 1)
            .Select(number =>
            {
                started.TrySetResult();
                return collection.Sketcher.Prepare(new Document($"{number}", Content.FromText("the same")));
            });
        var write = Admission.OfImport(collection.Sketcher, null, endless, new SkipSimilar(0.9), stop.Token);
        var import = catalog.ImportAsync(collection, write);
        await started.Task;

        await catalog
            .WriteAsync(Name, [new("beside", Content.FromText("x"))], null, default)
            .WaitAsync(TimeSpan.FromMinutes(1));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => import);
        Assert.Equal(1, collection.Describe().Documents);
    }

    /// <summary>Returns what was acknowledged. The fault is held off while the answers are checked.</summary>
    private static async Task<Dictionary<string, HashSet<ulong>>> RunHistoryAsync(
        Func<Catalog> open,
        Fault fault,
        Dictionary<string, HashSet<ulong>> model
    )
    {
        Catalog opened;
        try
        {
            opened = open();
        }
        catch (IOException)
        {
            opened = open();
        }

        using var catalog = opened;
        var sets = new Sets(2, maxSize: 20);
        for (var round = 0; round < 3; round++)
        {
            var batch = Enumerable.Range(2 * round, 4).ToDictionary(number => $"{number}", _ => sets.Fresh(6));
            var gone = $"{round}";
            await TryAsync(() => catalog.WriteAsync(Name, DocumentsOf(batch), null, default), batch);
            await TryAsync(() => catalog.PatchAsync(Name, "3", Metadata.Parse("""{"a": 1}"""), default), []);
            if (await TryAsync(() => catalog.RemoveRangeAsync(Name, new() { Ids = [gone] }, default), []))
            {
                model.Remove(gone);
            }

            await TryAsync(() => Task.Run(catalog.Settle), []);
            await TryAsync(() => catalog.PutAsync("other", new(), default), []);
            await TryAsync(
                () => catalog.List().Length > 1 ? catalog.DeleteAsync("other", default) : Task.CompletedTask,
                []
            );
        }

        fault.Without(() => AssertHolds(catalog, model));
        return model;

        async Task<bool> TryAsync(Func<Task> change, Dictionary<string, HashSet<ulong>> written)
        {
            try
            {
                await change();
                written.ToList().ForEach(entry => model[entry.Key] = entry.Value);
                return true;
            }
            catch (IOException)
            {
                return false;
            }
        }
    }

    private static Document[] DocumentsOf(Dictionary<string, HashSet<ulong>> sets) =>
        [.. sets.Select(entry => new Document(entry.Key, Content.FromIndices(entry.Value)))];

    private static void AssertHolds(Catalog catalog, Dictionary<string, HashSet<ulong>> model)
    {
        var collection = catalog.Get(Name);
        Assert.Equal(model.Count, collection.Describe().Documents);
        foreach (var (_, query) in model.OrderBy(entry => entry.Key.Length).Take(10))
        {
            var request = new SearchRequest { Query = Content.FromIndices(query), Threshold = 0.3 };
            BruteForce.AssertEqual(
                BruteForce.Search(model, query, request),
                request,
                collection.Search(request, default)
            );
        }
    }

    private sealed class Fault(int turn)
    {
        private int _operations;
        private volatile bool _isOff;

        public void Step()
        {
            if (!_isOff && Interlocked.Increment(ref _operations) == turn + 1)
            {
                throw new IOException("A planted fault.");
            }
        }

        public void Without(Action work)
        {
            _isOff = true;
            work();
            _isOff = false;
        }

        /// <summary>Returns whether its turn came.</summary>
        public bool Stop()
        {
            _isOff = true;
            return _operations > turn;
        }
    }
}

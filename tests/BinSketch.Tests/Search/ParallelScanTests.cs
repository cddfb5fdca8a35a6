using BinSketch.Engine;
using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Search;

/// <summary>Scans on real threads, with a schedule that the test fixes.</summary>
public class ParallelScanTests
{
    private readonly Dictionary<string, HashSet<ulong>> _model;
    private readonly HashSet<ulong> _query;
    private readonly Snapshot _snapshot;

    public ParallelScanTests()
    {
        var sets = new Sets(4);
        _model = Enumerable.Range(0, 2000).ToDictionary(number => $"{number}", _ => sets.Next());
        _query = sets.Fresh(60);
        var collection = new SketchCollection(new() { Seed = 1 });
        collection.AddRange(_model.Select(entry => new Document(entry.Key, Content.FromIndices(entry.Value))));
        _snapshot = collection.Inner.Snapshot;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Run_WithAHelperThatTakesSomeSegments_FindsTheBestEstimatesOfAll(int helperSegments)
    {
        var best = new TopK<Hit>(200, double.Epsilon);
        var cores = new OneHelper(helperSegments);

        new ParallelScan<EstimateCollector>(
            NewSource(),
            new EstimateCollector(new(Measure.Jaccard, 60), best),
            cores
        ).Run(default);

        var expected = BruteForce.Search(_model, _query, new(), new PlainEstimate(1, null).Shared).Take(200);
        Assert.Equal(expected.Select(match => match.Id), best.Sorted().Select(hit => hit.Row.Id));
        Assert.Equal((0, 0), (cores.SegmentsLeft, cores.Scanning));
    }

    [Fact]
    public void Run_OnTheWideIndexWithAHelper_FindsTheTrueBest()
    {
        var index = new ManualIndex();
        foreach (var part in _model.Chunk(500))
        {
            Array.ForEach(part, entry => index.Put(entry.Key, entry.Value));
            index.Seal();
        }

        var best = new TopK<Hit>(200, double.Epsilon);
        var cores = new OneHelper(2);
        var source = new WideScan(index.Snapshot, index.Hash(_query), new([]));

        new ParallelScan<ExactCollector>(source, new(new(Measure.Jaccard, 60), best), cores).Run(default);

        Assert.Equal(
            BruteForce.Search(_model, _query, new()).Take(200).Select(match => match.Id),
            best.Sorted().Select(hit => hit.Row.Id)
        );
        Assert.Equal(0, cores.SegmentsLeft);
    }

    [Fact]
    public void Run_WhenAHelperFails_ThrowsItsError()
    {
        var cores = new OneHelper(1);
        var source = new FailsOnOtherThreads(NewSource());
        var scan = new ParallelScan<EstimateCollector>(
            source,
            new EstimateCollector(new(Measure.Jaccard, 60), new(10, 0)),
            cores
        );

        Assert.Throws<IOException>(() => scan.Run(default));
        Assert.Equal(0, cores.Scanning);
    }

    [Fact]
    public void Run_WithAHelperThatStartsAfterTheEnd_GivesItNoSegment()
    {
        var cores = new OneHelper(5) { StartsLate = true };
        var source = new FailsOnOtherThreads(NewSource());
        new ParallelScan<EstimateCollector>(
            source,
            new EstimateCollector(new(Measure.Jaccard, 60), new(10, 0)),
            cores
        ).Run(default);

        cores.RunHelper();

        Assert.Equal((0, 0), (source.Failures, cores.Scanning));
    }

    private NarrowScan NewSource() => new(_snapshot, new(_snapshot.Mapping.Hash(Content.FromIndices(_query))), new([]));

    /// <summary>Lends one thread, which takes a number of segments before the scan's own thread goes on.</summary>
    private sealed class OneHelper(int segments) : ISpareCores
    {
        private Action _helper;

        public bool StartsLate { get; init; }

        public int SegmentsLeft { get; private set; } = segments;

        public int Scanning { get; private set; }

        public bool AreWanted
        {
            get
            {
                var isDone = SegmentsLeft == 0;
                SegmentsLeft -= isDone ? 0 : 1;
                return isDone;
            }
        }

        public int AvailableAfter(TimeSpan elapsed) => 1;

        public void Start(Action helper)
        {
            _helper = helper;
            if (!StartsLate)
            {
                RunHelper();
            }
        }

        public void RunHelper()
        {
            var thread = new Thread(() => _helper());
            thread.Start();
            thread.Join();
        }

        public void Enter() => Scanning++;

        public void Leave() => Scanning--;
    }

    private sealed class FailsOnOtherThreads(ICandidateSource<Collector> source) : ICandidateSource<Collector>
    {
        private readonly int _thread = Environment.CurrentManagedThreadId;

        public int Failures { get; private set; }

        public bool OfferNextSegment(Collector collector)
        {
            if (Environment.CurrentManagedThreadId == _thread)
            {
                return source.OfferNextSegment(collector);
            }

            Failures++;
            throw new IOException();
        }
    }
}

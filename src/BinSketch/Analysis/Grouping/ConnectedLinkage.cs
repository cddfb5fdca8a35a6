using System.Collections.Concurrent;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// Joins the groups of direct linkage into connected components. A listed pair is verified only if it would join two.
/// In the dense group only duplicates search: no two keepers match, so every link between groups has a duplicate at one
/// end.
/// </summary>
internal sealed class ConnectedLinkage
{
    /// <summary>The members of a larger group would spend their time finding one another.</summary>
    private const int LargeGroup = 256;

    private readonly SetList _sets;
    private readonly Criteria _criteria;
    private readonly Criteria _eitherWay;
    private readonly JobContext _job;
    private readonly Link[] _direct;
    private readonly UnionFind _components;
    private readonly SetIndex _index;

    /// <summary>Marks the documents that a walk has taken out of the index.</summary>
    private readonly bool[] _removed;

    public ConnectedLinkage(SetList sets, Criteria criteria, JobContext job, Link[] direct)
    {
        _sets = sets;
        _criteria = criteria;
        _eitherWay = criteria with { Metric = criteria.Metric.EitherWay };
        _job = job;
        _direct = direct;
        _components = new(Array.ConvertAll(direct, link => link.Keeper));
        _index = new(sets, job, isWide: false);
        _removed = new bool[direct.Length];
    }

    /// <summary>Returns the link of each document to the first keeper of its component.</summary>
    public Link[] Run(Candidates candidates)
    {
        candidates.ForEach(_sets, _job, JoinListed);
        JoinDenseGroup(candidates.DenseGroup.Ordinals());

        var links = new Link[_direct.Length];
        Workers.Run(
            links.Length,
            _sets.OpenReader,
            (reader, ordinal) => links[ordinal] = LinkToRoot(ordinal, reader),
            _job.Cancellation
        );
        return links;
    }

    private void JoinListed(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs)
    {
        Verifier? verifier = null;
        foreach (var pair in pairs)
        {
            var earlier = pair.Second;
            if (AreApart(later, earlier))
            {
                verifier ??= new(_eitherWay.Metric, reader.ReadFeatures(later).ToArray(), _job.Cancellation);
                if (verifier.Value.RankOf(reader.ReadFeatures(earlier)) >= _criteria.Floor)
                {
                    _components.Union(later, earlier);
                }
            }
        }
    }

    private void JoinDenseGroup(int[] denseGroup)
    {
        var duplicates = Array.FindAll(denseGroup, ordinal => _direct[ordinal].Keeper != ordinal);
        if (duplicates.Length == 0)
        {
            return;
        }

        using (var reader = _sets.OpenReader())
        {
            Array.ForEach(denseGroup, ordinal => _index.Add(ordinal, reader.Read(ordinal)));
        }

        var groups = denseGroup.ToLookup(ordinal => _direct[ordinal].Keeper);
        foreach (var group in groups.Where(group => group.Count() >= LargeGroup))
        {
            WalkComponent(group.First(), groups);
        }

        var rest = Array.FindAll(duplicates, ordinal => !_removed[ordinal]);
        _job.Progress.Expect(rest.Length);
        JoinNeighbours(rest, _ => { });
    }

    /// <summary>Walks a component breadth first, and takes each group out of the index as it is reached.</summary>
    private void WalkComponent(int start, ILookup<int, int> groups)
    {
        ConcurrentQueue<int> reached = new([start]);
        Queue<int> waiting = [];
        while (!reached.IsEmpty || waiting.Count > 0)
        {
            while (reached.TryDequeue(out var ordinal))
            {
                foreach (var member in _removed[ordinal] ? [] : groups[_direct[ordinal].Keeper])
                {
                    _removed[member] = true;
                    _index.Remove(member);
                    _job.Progress.Expect(1);
                    waiting.Enqueue(member);
                }
            }

            int[] batch = [.. Enumerable.Range(0, Math.Min(waiting.Count, LargeGroup)).Select(_ => waiting.Dequeue())];
            JoinNeighbours(batch, reached.Enqueue);
        }
    }

    /// <summary>Joins each document's component with those of its matches, and tells of each such match.</summary>
    private void JoinNeighbours(int[] ordinals, Action<int> found)
    {
        _index.Publish();
        _sets.ForEach(ordinals, _job, (reader, ordinal) =>
        {
            var matches = _index.Search(reader.Read(ordinal), _eitherWay, reader, other => AreApart(ordinal, other));
            foreach (var match in matches)
            {
                _components.Union(ordinal, match.Ordinal);
                found(match.Ordinal);
            }
        });
    }

    private bool AreApart(int a, int b) => _components.Root(a) != _components.Root(b);

    private Link LinkToRoot(int ordinal, ISetReader reader)
    {
        var root = _components.Root(ordinal);
        if (root == _direct[ordinal].Keeper)
        {
            return _direct[ordinal];
        }

        var document = reader.Read(ordinal);
        var keeper = reader.Read(root);
        var comparison = Comparisons.Of(document, keeper, Estimator.At(_sets.Mapping.WidthOf(keeper.Size)));
        var scores = _criteria.Mode == SearchMode.Estimate ? comparison.Estimate : comparison.Exact!;
        return new(root, new Scorer(_criteria.Metric, document.Size).Rank((int)scores.InnerProduct, keeper.Size));
    }
}

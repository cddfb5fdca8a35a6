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
internal sealed class ConnectedLinkage(SetList sets, Criteria criteria, JobContext job, Link[] direct)
{
    /// <summary>The members of a larger group would spend their time finding one another.</summary>
    private const int LargeGroup = 256;

    private readonly Criteria _eitherWay = criteria with { Metric = criteria.Metric.EitherWay };
    private readonly UnionFind _components = new(Array.ConvertAll(direct, link => link.Keeper));
    private readonly SetIndex _index = new(sets, job, isWide: false);

    /// <summary>Marks the documents that a walk has taken out of the index.</summary>
    private readonly bool[] _removed = new bool[direct.Length];

    /// <summary>Returns the link of each document to the first keeper of its component.</summary>
    public Link[] Run(Candidates candidates)
    {
        candidates.ForEach(sets, job, JoinListed);
        JoinDenseGroup(candidates.DenseGroup.Ordinals());
        return Workers.Map(direct.Length, sets.OpenReader, LinkToRoot, job.Cancellation);
    }

    private void JoinListed(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs)
    {
        Verifier? verifier = null;
        foreach (var pair in pairs)
        {
            var earlier = pair.Second;
            if (AreApart(later, earlier))
            {
                verifier ??= new(_eitherWay.Metric, reader.ReadFeatures(later).ToArray(), job.Cancellation);
                if (verifier.Value.RankOf(reader.ReadFeatures(earlier)) >= criteria.Floor)
                {
                    _components.Union(later, earlier);
                }
            }
        }
    }

    private void JoinDenseGroup(int[] denseGroup)
    {
        var duplicates = Array.FindAll(denseGroup, ordinal => direct[ordinal].Keeper != ordinal);
        if (duplicates.Length == 0)
        {
            return;
        }

        _index.AddAll(denseGroup);
        var groups = denseGroup.ToLookup(ordinal => direct[ordinal].Keeper);
        foreach (var group in groups.Where(group => group.Count() >= LargeGroup))
        {
            WalkComponent(group.First(), groups);
        }

        var rest = Array.FindAll(duplicates, ordinal => !_removed[ordinal]);
        job.Progress.Expect(rest.Length);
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
                foreach (var member in _removed[ordinal] ? [] : groups[direct[ordinal].Keeper])
                {
                    _removed[member] = true;
                    _index.Remove(member);
                    job.Progress.Expect(1);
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
        sets.ForEach(ordinals, job, (reader, ordinal) =>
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

    private Link LinkToRoot(ISetReader reader, int ordinal)
    {
        var root = _components.Root(ordinal);
        if (root == direct[ordinal].Keeper)
        {
            return direct[ordinal];
        }

        var document = reader.Read(ordinal);
        var keeper = reader.Read(root);
        var comparison = Comparisons.Of(document, keeper, Estimator.At(sets.Mapping.WidthOf(keeper.Size)));
        var scores = criteria.Mode == SearchMode.Estimate ? comparison.Estimate : comparison.Exact!;
        return new(root, new Scorer(criteria.Metric, document.Size).Rank((int)scores.InnerProduct, keeper.Size));
    }
}

using System.Collections.Concurrent;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// Joins the groups of direct linkage into connected components. No two keepers match, so every link between two groups
/// has a duplicate at one end, and only duplicates need to search.
/// </summary>
internal sealed class ConnectedLinkage
{
    /// <summary>The members of a larger group would spend their time finding one another.</summary>
    private const int LargeGroup = 256;

    private readonly SimilarityJoin _join;
    private readonly Criteria _criteria;
    private readonly Progress _progress;
    private readonly Link[] _direct;
    private readonly ILookup<int, int> _duplicatesByKeeper;
    private readonly UnionFind _components;
    private readonly PlaceIndex _index;

    /// <summary>The places that a walk has taken out of the index.</summary>
    private readonly bool[] _removed;

    public ConnectedLinkage(SimilarityJoin join, Criteria criteria, Progress progress, Link[] direct)
    {
        _join = join;
        _criteria = criteria;
        _progress = progress;
        _direct = direct;
        _duplicatesByKeeper = Duplicates().ToLookup(place => direct[place].Keeper);
        _components = new(Array.ConvertAll(direct, link => link.Keeper));
        _index = new(join.View.Snapshot.Mapping);
        _removed = new bool[direct.Length];
    }

    /// <summary>Returns the link of each place to the first keeper of its component.</summary>
    public Link[] Run()
    {
        FillIndex();
        foreach (var group in _duplicatesByKeeper.Where(group => group.Count() >= LargeGroup))
        {
            WalkComponent(group.Key);
        }

        int[] rest = [.. Duplicates().Where(place => !_removed[place])];
        _progress.Expect(rest.Length);
        JoinNeighbours(rest, _ => { });

        var links = new Link[_direct.Length];
        Workers.Run(
            links.Length,
            _join.View,
            (reader, place) => links[place] = LinkToRoot(place, reader),
            _join.Cancellation
        );
        return links;
    }

    private IEnumerable<int> Duplicates() =>
        Enumerable.Range(0, _direct.Length).Where(place => _direct[place].Keeper != place);

    private void FillIndex()
    {
        using var reader = _join.View.OpenReader();
        foreach (var (place, row) in _join.Rows.Index().OrderBy(entry => entry.Item.Sequence))
        {
            _join.Cancellation.ThrowIfCancellationRequested();
            _index.Add(place, row, reader.ReadSketch(row.Sequence));
        }
    }

    /// <summary>
    /// Walks a keeper's component breadth first, and takes each document out of the index as it is reached.
    /// </summary>
    private void WalkComponent(int keeper)
    {
        ConcurrentQueue<int> reached = new([keeper]);
        Queue<int> waiting = [];
        while (!reached.IsEmpty || waiting.Count > 0)
        {
            while (reached.TryDequeue(out var place))
            {
                var group = _direct[place].Keeper;
                foreach (var member in _removed[group] ? [] : _duplicatesByKeeper[group].Append(group))
                {
                    _removed[member] = true;
                    _index.Remove(_join.Rows[member]);
                    _progress.Expect(1);
                    waiting.Enqueue(member);
                }
            }

            int[] block = [.. Enumerable.Range(0, Math.Min(waiting.Count, LargeGroup)).Select(_ => waiting.Dequeue())];
            JoinNeighbours(block, reached.Enqueue);
        }
    }

    /// <summary>Joins each document's component with those of its matches, and tells of each such match.</summary>
    private void JoinNeighbours(int[] places, Action<int> found)
    {
        _join.Run(
            places,
            _index.Build(),
            place => _criteria with { Metric = _criteria.Metric.EitherWay, Filter = OtherComponentsThan(place) },
            (place, _, matches) =>
            {
                foreach (var neighbour in matches.Select(hit => PlaceIndex.PlaceOf(hit.Row)))
                {
                    _components.Union(place, neighbour);
                    found(neighbour);
                }

                _progress.Advance();
            }
        );
    }

    private RowFilter OtherComponentsThan(int place) =>
        _criteria.Filter with
        {
            Predicate = row => _components.Root(PlaceIndex.PlaceOf(row)) != _components.Root(place),
        };

    private Link LinkToRoot(int place, IRowReader reader)
    {
        var root = _components.Root(place);
        if (root == _direct[place].Keeper)
        {
            return _direct[place];
        }

        var document = _join.QueryOf(place, reader);
        var keeper = _join.QueryOf(root, reader);
        var comparison = Comparisons.Of(document, keeper, _join.Rows[root].Estimator);
        var scores = _criteria.Mode == SearchMode.Estimate ? comparison.Estimate : comparison.Exact!;
        return new(root, new Scorer(_criteria.Metric, document.Size).Rank((int)scores.InnerProduct, keeper.Size));
    }
}

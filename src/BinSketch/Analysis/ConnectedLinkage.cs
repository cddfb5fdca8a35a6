using System.Collections.Concurrent;
using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>
/// Joins the groups of direct linkage into connected components. No two keepers match, so every link between two groups
/// has a duplicate at one end, and only duplicates need search.
/// </summary>
internal sealed class ConnectedLinkage
{
    /// <summary>The members of a larger group would spend their time finding one another.</summary>
    private const int LargeGroup = 256;

    private readonly Grouper _grouper;
    private readonly Link[] _direct;
    private readonly ILookup<int, int> _duplicates;
    private readonly Components _components;
    private readonly PlaceIndex _index;
    private readonly bool[] _removed;
    private readonly Criteria _criteria;

    public ConnectedLinkage(Grouper grouper, Link[] direct)
    {
        _grouper = grouper;
        _direct = direct;
        _index = grouper.NewIndex();
        _removed = new bool[direct.Length];
        _duplicates = Duplicates().ToLookup(place => direct[place].Keeper);
        _components = new(Array.ConvertAll(direct, link => link.Keeper));
        _criteria =
            grouper.Criteria.Measure == Measure.Containment
                ? grouper.Criteria with
                {
                    Measure = Scorer.EitherContainment,
                }
                : grouper.Criteria;
    }

    public Link[] Run()
    {
        FillIndex();
        foreach (var group in _duplicates.Where(group => group.Count() >= LargeGroup))
        {
            Exhaust(group.Key);
        }

        var rest = Duplicates().Where(place => !_removed[place]).ToArray();
        var index = _index.Build();
        _grouper.Progress.Expect(rest.Length);
        _grouper.OnAllCores(rest.Length, (reader, next) => JoinNeighbours(rest[next], index, reader, _ => { }));

        var links = new Link[_direct.Length];
        _grouper.OnAllCores(links.Length, (reader, place) => links[place] = LinkToRoot(place, reader));
        return links;
    }

    private IEnumerable<int> Duplicates() =>
        Enumerable.Range(0, _direct.Length).Where(place => _direct[place].Keeper != place);

    private void FillIndex()
    {
        using var reader = _grouper.CollectionView.OpenReader();
        foreach (var (place, row) in _grouper.Rows.Index().OrderBy(entry => entry.Item.Sequence))
        {
            _grouper.Cancellation.ThrowIfCancellationRequested();
            _index.Add(place, row, reader.ReadSketch(row.Sequence));
        }
    }

    /// <summary>
    /// Walks a keeper's whole component, breadth first, and takes each document out of the index as it is reached.
    /// </summary>
    private void Exhaust(int keeper)
    {
        ConcurrentQueue<int> reached = new([keeper]);
        Queue<int> waiting = [];
        while (!reached.IsEmpty || waiting.Count > 0)
        {
            while (reached.TryDequeue(out var place))
            {
                var group = _direct[place].Keeper;
                foreach (var member in _removed[group] ? [] : _duplicates[group].Append(group))
                {
                    _removed[member] = true;
                    _index.Remove(_grouper.Rows[member]);
                    _grouper.Progress.Expect(1);
                    waiting.Enqueue(member);
                }
            }

            var block = Enumerable
                .Range(0, Math.Min(waiting.Count, LargeGroup))
                .Select(_ => waiting.Dequeue())
                .ToArray();
            var index = _index.Build();
            _grouper.OnAllCores(block.Length, (reader, next) =>
                JoinNeighbours(block[next], index, reader, reached.Enqueue)
            );
        }
    }

    private void JoinNeighbours(int place, Snapshot index, IRowReader reader, Action<int> found)
    {
        var strangers = _criteria.Filter with
        {
            Also = row => _components.Root(PlaceIndex.PlaceOf(row)) != _components.Root(place),
        };
        foreach (
            var hit in _grouper.Matches(
                index,
                _grouper.ProbeOf(place, reader),
                reader,
                _criteria with
                {
                    Filter = strangers,
                }
            )
        )
        {
            _components.Join(place, PlaceIndex.PlaceOf(hit.Row));
            found(PlaceIndex.PlaceOf(hit.Row));
        }

        _grouper.Progress.Advance();
    }

    private Link LinkToRoot(int place, IRowReader reader)
    {
        var root = _components.Root(place);
        if (root == _direct[place].Keeper)
        {
            return _direct[place];
        }

        var document = _grouper.ProbeOf(place, reader);
        var keeper = _grouper.ProbeOf(root, reader);
        var comparison = Comparisons.Of(document, keeper, _grouper.Rows[root].Segment.Estimator);
        var shared = (_criteria.Mode == SearchMode.Estimate ? comparison.Estimate : comparison.Exact!).InnerProduct;
        return new(root, new Scorer(_grouper.Criteria.Measure, document.Size).Rank((int)shared, keeper.Size));
    }
}

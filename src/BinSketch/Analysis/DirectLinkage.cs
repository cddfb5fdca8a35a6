using BinSketch.Index;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>A document's keeper, by place, and its rank against it. A kept document is its own keeper.</summary>
internal readonly record struct Link(int Keeper, double Rank);

/// <summary>
/// Takes documents in order: each joins the first keeper that it matches, or else is kept. Only keepers are searched,
/// so a thousand copies cost a thousand searches that find one document each.
/// </summary>
internal sealed class DirectLinkage(Grouper grouper)
{
    /// <summary>
    /// The documents of a block search the earlier keepers on all cores, and then one another in turn.
    /// </summary>
    private const int BlockDocuments = 2048;
    private const int BlockFeatures = 1 << 22;

    private readonly Link[] _links = new Link[grouper.Rows.Length];

    public Link[] Run()
    {
        var keepers = grouper.NewIndex();
        for (var waiting = Enumerable.Range(0, _links.Length).ToArray(); waiting.Length > 0; )
        {
            Assign(waiting, keepers);
            if (grouper.Criteria.Measure != Measure.Containment)
            {
                break;
            }

            // A keeper may be contained in a later, larger one. It then joins that, and its own duplicates look again.
            keepers = grouper.NewIndex();
            Assign([.. Places().Where(IsKept).OrderByDescending(place => grouper.Rows[place].Size)], keepers);
            waiting = [.. Places().Where(place => !IsKept(_links[place].Keeper))];
        }

        return _links;
    }

    private IEnumerable<int> Places() => Enumerable.Range(0, _links.Length);

    private bool IsKept(int place) => _links[place].Keeper == place;

    private void Assign(int[] places, PlaceIndex keepers)
    {
        grouper.Progress.Expect(places.Length);
        for (int start = 0, end = 0; start < places.Length; start = end)
        {
            for (
                var features = 0;
                end < places.Length && end - start < BlockDocuments && features < BlockFeatures;
                end++
            )
            {
                features += grouper.Rows[places[end]].Size;
            }

            AssignBlock(places[start..end], keepers);
            grouper.Progress.Advance(end - start);
        }
    }

    private void AssignBlock(int[] places, PlaceIndex keepers)
    {
        var earlier = keepers.Build();
        var unmatched = new Probe?[places.Length];
        grouper.OnAllCores(places.Length, (reader, index) =>
        {
            var probe = grouper.ProbeOf(places[index], reader);
            unmatched[index] = TryJoin(places[index], probe, earlier, reader) ? null : probe;
        });

        var fresh = grouper.NewIndex();
        using var reader = grouper.CollectionView.OpenReader();
        foreach (var (place, probe) in places.Zip(unmatched))
        {
            if (probe is not null && !TryJoin(place, probe, fresh.Build(), reader))
            {
                var row = grouper.Rows[place];
                var sketch = probe.SketchAt(row.Segment.SketchBits);
                fresh.Add(place, row, sketch);
                keepers.Add(place, row, sketch);
                _links[place] = new(place, 0);
            }
        }
    }

    private bool TryJoin(int place, Probe probe, Snapshot keepers, IRowReader reader)
    {
        var matches = grouper.Matches(keepers, probe, reader);
        if (matches.Count > 0)
        {
            _links[place] = matches
                .Select(hit => new Link(PlaceIndex.PlaceOf(hit.Row), hit.Rank))
                .MinBy(link => link.Keeper);
        }

        return matches.Count > 0;
    }
}

using BinSketch.Model;
using BinSketch.Search;

namespace BinSketch.Analysis;

/// <summary>A document's keeper, by place, and its rank against it. A kept document is its own keeper.</summary>
internal readonly record struct Link(int Keeper, double Rank);

/// <summary>
/// Takes documents in order: each joins the first keeper that it matches, or else is kept. Only keepers are searched,
/// so a thousand copies cost a thousand searches that find one document each.
/// </summary>
internal sealed class DirectLinkage(SimilarityJoin join, Criteria criteria, Progress progress)
{
    /// <summary>
    /// The documents of a block search the earlier keepers on all cores, and then one another in turn.
    /// </summary>
    private const int BlockDocuments = 2048;
    private const int BlockFeatures = 1 << 22;

    private readonly Link[] _links = new Link[join.Rows.Length];

    /// <summary>Returns the link of each place.</summary>
    public Link[] Run()
    {
        var keepers = NewIndex();
        var waiting = Places().ToArray();
        while (waiting.Length > 0)
        {
            Assign(waiting, keepers);
            if (!criteria.Metric.IsDirected)
            {
                break;
            }

            // A keeper may match a later one, as by being contained in it. It then joins that, and its own duplicates
            // look again. In this order of sizes, each pair of keepers meets in the direction in which it scores
            // higher.
            var direction = criteria.Metric.FavoursSmallerQuery ? -1 : 1;
            keepers = NewIndex();
            Assign([.. Places().Where(IsKept).OrderBy(place => direction * join.Rows[place].Size)], keepers);
            waiting = [.. Places().Where(place => !IsKept(_links[place].Keeper))];
        }

        return _links;
    }

    private PlaceIndex NewIndex() => new(join.View.Snapshot.Mapping);

    private IEnumerable<int> Places() => Enumerable.Range(0, _links.Length);

    private bool IsKept(int place) => _links[place].Keeper == place;

    private void Assign(int[] places, PlaceIndex keepers)
    {
        progress.Expect(places.Length);
        var end = 0;
        while (end < places.Length)
        {
            var start = end;
            for (
                var features = 0;
                end < places.Length && end - start < BlockDocuments && features < BlockFeatures;
                end++
            )
            {
                features += join.Rows[places[end]].Size;
            }

            AssignBlock(places[start..end], keepers);
            progress.Advance(end - start);
        }
    }

    private void AssignBlock(int[] places, PlaceIndex keepers)
    {
        var unmatched = new QuerySet?[places.Length];
        var turns = places.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        join.Run(
            places,
            keepers.Build(),
            _ => criteria,
            (place, query, matches) => unmatched[turns[place]] = TryLink(place, matches) ? null : query
        );

        var blockKeepers = NewIndex();
        using var reader = join.View.OpenReader();
        foreach (var (place, query) in places.Zip(unmatched))
        {
            if (query is not null && !TryLink(place, join.Match(query, blockKeepers.Build(), criteria, reader)))
            {
                var row = join.Rows[place];
                var sketch = query.SketchAt(row.Estimator.SketchBits);
                blockKeepers.Add(place, row, sketch);
                keepers.Add(place, row, sketch);
                _links[place] = new(place, 0);
            }
        }
    }

    /// <summary>Links a document to the first of the keepers that it matches; false if it matches none.</summary>
    private bool TryLink(int place, List<Hit> matches)
    {
        if (matches.Count > 0)
        {
            _links[place] = matches
                .Select(hit => new Link(PlaceIndex.PlaceOf(hit.Row), hit.Rank))
                .MinBy(link => link.Keeper);
        }

        return matches.Count > 0;
    }
}

using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Features;
using BinSketch.Scoring;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// Gives some documents their links, in turns. A candidate is verified only if it is a keeper, and of the crowd only
/// keepers are searched, so a thousand copies cost a thousand searches that find one document each.
/// </summary>
/// <param name="sets">All documents.</param>
/// <param name="criteria">What a match is.</param>
/// <param name="candidates">The join of all documents.</param>
/// <param name="job">The job.</param>
/// <param name="links">The link of each place, which is written for those that have a turn.</param>
/// <param name="places">The place at each turn.</param>
internal sealed class KeeperAssignment(
    SetList sets,
    Criteria criteria,
    Candidates candidates,
    JobContext job,
    Link[] links,
    int[] places
)
{
    /// <summary>
    /// The documents of a batch look at the earlier keepers on all cores, and then at one another in turn.
    /// </summary>
    private const int BatchDocuments = 2048;
    private const int BatchFeatures = 1 << 22;

    /// <summary>
    /// Earlier keepers may be copies of each other. They are searched in parts that grow from this size, and a document
    /// that finds its keeper in one part skips the rest.
    /// </summary>
    private const int FirstPart = 256;

    private readonly int[] _turnOf = new int[sets.Count];
    private readonly Crowd _crowd = candidates.Crowd;
    private readonly CrowdKeepers _crowdKeepers = new(sets, criteria, job, links);

    /// <summary>The documents of the crowd that have a turn, in the order of their turns.</summary>
    private readonly int[] _crowdPlaces = Array.FindAll(places, candidates.Crowd.Has);

    /// <param name="earlierKeepers">Keepers that come before all turns, rising.</param>
    public void Run(int[] earlierKeepers)
    {
        job.Progress.Expect(places.Length);
        Array.Fill(_turnOf, int.MinValue);
        Array.ForEach(earlierKeepers, place => _turnOf[place] = -1);
        foreach (var (turn, place) in places.Index())
        {
            _turnOf[place] = turn;
            links[place] = Link.None;
        }

        using var reader = sets.OpenReader();
        AddEarlierKeepers(_crowdPlaces.Length > 0 ? earlierKeepers : [], reader);

        var crowdDone = 0;
        foreach (var batch in Batches())
        {
            LinkToEarlierBatches(batch);
            LinkWithinBatch(batch, reader);
            job.Progress.Advance(batch.End - batch.Start);
            crowdDone += places[batch.Start..batch.End].Count(_crowd.Has);
            if (_crowdKeepers.IsFull)
            {
                _crowdKeepers.Drain(new(_crowdPlaces, crowdDone, _crowdPlaces.Length - crowdDone));
            }
        }
    }

    private void AddEarlierKeepers(int[] keepers, ISetReader reader)
    {
        var partSize = (long)FirstPart;
        foreach (var place in keepers.Where(_crowd.Has))
        {
            _crowdKeepers.Add(place, reader.Read(place));
            if (_crowdKeepers.IsFull || _crowdKeepers.Count == partSize)
            {
                _crowdKeepers.Drain(_crowdPlaces);
                partSize = Math.Min(int.MaxValue, 8 * partSize);
            }
        }
    }

    private IEnumerable<Batch> Batches()
    {
        using var listed = candidates.ByTurn(_turnOf, job).GetEnumerator();
        var hasMore = listed.MoveNext();
        var end = 0;
        while (end < places.Length)
        {
            var start = end;
            var features = 0;
            for (; end < places.Length && end - start < BatchDocuments && features < BatchFeatures; end++)
            {
                features += sets.Sizes[places[end]];
            }

            var others = new List<int>?[end - start];
            for (; hasMore && listed.Current.First < end; hasMore = listed.MoveNext())
            {
                (others[listed.Current.First - start] ??= []).Add(listed.Current.Second);
            }

            yield return new(start, end, others);
        }
    }

    private void LinkToEarlierBatches(Batch batch)
    {
        int[] turns = [.. Enumerable.Range(batch.Start, batch.End - batch.Start).Where(HasWork)];
        _crowdKeepers.Publish();
        Workers.Run(
            turns.Length,
            sets.OpenReader,
            (reader, index) =>
            {
                var place = places[turns[index]];
                if (_crowd.Has(place))
                {
                    _crowdKeepers.Link(place, reader);
                }

                LinkToListed(place, batch.ListedWith(turns[index]), other => _turnOf[other] < batch.Start, reader);
            },
            job.Cancellation
        );

        bool HasWork(int turn) =>
            batch.ListedWith(turn) is not null || (_crowd.Has(places[turn]) && _crowdKeepers.Count > 0);
    }

    private void LinkWithinBatch(Batch batch, ISetReader reader)
    {
        PlaceIndex? batchKeepers = null;
        for (var turn = batch.Start; turn < batch.End; turn++)
        {
            var place = places[turn];
            if (links[place] != Link.None)
            {
                continue;
            }

            var set = _crowd.Has(place) && sets.ComparesOwn ? reader.Read(place) : null;
            if (set is not null && batchKeepers is not null)
            {
                batchKeepers.Publish();
                links[place] = Link.None.OrFirstOf(batchKeepers.Search(set, criteria, reader));
            }

            LinkToListed(place, batch.ListedWith(turn), other => _turnOf[other] >= batch.Start, reader);
            if (links[place] != Link.None)
            {
                continue;
            }

            links[place] = new(place, 0);
            if (set is not null)
            {
                batchKeepers ??= new(sets, job, isWide: false);
                batchKeepers.Add(place, set);
                _crowdKeepers.Add(place, set);
            }
        }
    }

    /// <summary>Links a document to the first listed keeper that it matches, unless it has an earlier one.</summary>
    private void LinkToListed(int place, List<int>? others, Func<int, bool> isDue, ISetReader reader)
    {
        if (others is null)
        {
            return;
        }

        ulong[]? features = null;
        var scorer = new Scorer(criteria.Metric, sets.Sizes[place]);
        foreach (var other in others)
        {
            if (other < links[place].Keeper && isDue(other) && links[other].Keeper == other)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                features ??= reader.ReadFeatures(place).ToArray();
                var rank = scorer.Rank(SortedSet.Intersection(features, reader.ReadFeatures(other)), sets.Sizes[other]);
                links[place] = rank >= criteria.Floor ? new(other, rank) : links[place];
            }
        }
    }

    /// <summary>The turns from start to end, and for each the places of earlier turns that it is listed with.</summary>
    private sealed record Batch(int Start, int End, List<int>?[] Others)
    {
        public List<int>? ListedWith(int turn) => Others[turn - Start];
    }
}

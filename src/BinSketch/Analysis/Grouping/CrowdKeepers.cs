using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// The keepers of the crowd, in an index of bounded size. Before a full index is dropped, each document that still
/// waits for its turn searches it, and notes what it finds in its link.
/// </summary>
internal sealed class CrowdKeepers(SetList sets, Criteria criteria, JobContext job, Link[] links)
{
    private PlaceIndex _index = NewIndex(sets, criteria, job);

    public int Count => _index.Count;

    public bool IsFull => _index.IsFull;

    public void Add(int place, QuerySet set) => _index.Add(place, set);

    /// <inheritdoc cref="PlaceIndex.Publish"/>
    public void Publish() => _index.Publish();

    /// <summary>Links a document to the first published keeper that it matches, unless it has an earlier one.</summary>
    public void Link(int place, ISetReader reader)
    {
        if (_index.LowestPlace < links[place].Keeper)
        {
            links[place] = links[place].OrFirstOf(_index.Search(reader.Read(place), criteria, reader));
        }
    }

    /// <summary>Links the documents that wait, and starts an empty index.</summary>
    public void Drain(ArraySegment<int> waiting)
    {
        _index.Publish();
        job.Progress.Expect(waiting.Count);
        Workers.Run(
            waiting.Count,
            sets.OpenReader,
            (reader, turn) =>
            {
                Link(waiting[turn], reader);
                job.Progress.Advance();
            },
            job.Cancellation
        );
        _index = NewIndex(sets, criteria, job);
    }

    private static PlaceIndex NewIndex(SetList sets, Criteria criteria, JobContext job) =>
        new(sets, job, isWide: criteria.Mode == SearchMode.Exact);
}

using BinSketch.Analysis.Sets;
using BinSketch.Search;

namespace BinSketch.Analysis.Grouping;

/// <summary>
/// The keepers of the dense group, in an index of bounded size. Before a full index is dropped, each document that
/// still waits to be linked searches it, and notes what it finds in its link.
/// </summary>
internal sealed class DenseKeepers(SetList sets, Criteria criteria, JobContext job, Link[] links)
{
    private SetIndex _index = NewIndex(sets, criteria, job);

    public int Count => _index.Count;

    public bool IsFull => _index.IsFull;

    public void Add(int ordinal, QuerySet set) => _index.Add(ordinal, set);

    /// <inheritdoc cref="SetIndex.Publish"/>
    public void Publish() => _index.Publish();

    /// <summary>Links a document to the first published keeper that it matches, unless it has an earlier one.</summary>
    public void Link(int ordinal, ISetReader reader)
    {
        if (_index.LowestOrdinal < links[ordinal].Keeper)
        {
            links[ordinal] = links[ordinal].OrFirstOf(_index.Search(reader.Read(ordinal), criteria, reader));
        }
    }

    /// <summary>Links the documents that wait, and starts an empty index.</summary>
    public void Drain(ArraySegment<int> waiting)
    {
        _index.Publish();
        job.Progress.Expect(waiting.Count);
        sets.ForEach(waiting, job, (reader, ordinal) => Link(ordinal, reader));
        _index = NewIndex(sets, criteria, job);
    }

    private static SetIndex NewIndex(SetList sets, Criteria criteria, JobContext job) =>
        new(sets, job, isWide: criteria.Mode == SearchMode.Exact);
}

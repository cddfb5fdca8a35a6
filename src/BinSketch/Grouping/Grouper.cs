using BinSketch.Collections;
using BinSketch.Indexing;
using BinSketch.Search;
using BinSketch.Storing;

namespace BinSketch.Grouping;

/// <summary>What the steps of one search for duplicates share.</summary>
/// <param name="View">The collection.</param>
/// <param name="Rows">The documents to group, the earliest first. A document is known by its place here.</param>
/// <param name="Criteria">For finding every match, without a filter.</param>
/// <param name="Progress">Counts searches.</param>
/// <param name="Cancellation">Ends the work.</param>
internal sealed record Grouper(
    View View,
    Row[] Rows,
    Criteria Criteria,
    Progress Progress,
    CancellationToken Cancellation
)
{
    public Probe ProbeOf(int place, IRowReader reader) => Probe.Of(Rows[place], reader, View.Definition.KeepFeatures);

    public List<Hit> Matches(Snapshot index, Probe probe, IRowReader reader, Criteria? criteria = null) =>
        new Searcher(index, reader, Cancellation).Find(probe, criteria ?? Criteria).Hits;

    public PlaceIndex NewIndex() => new(View.Snapshot.Mapping);

    public void OnAllCores(int count, Action<IRowReader, int> work) => Workers.Run(count, View, work, Cancellation);
}

using BinSketch.Index;
using BinSketch.Model;
using BinSketch.Search;
using BinSketch.Store;

namespace BinSketch.Analysis;

/// <summary>What the steps of one search for duplicates share.</summary>
/// <param name="CollectionView">The collection.</param>
/// <param name="Rows">The documents to group, the earliest first. A document is known by its place here.</param>
/// <param name="Criteria">For finding every match, without a filter.</param>
/// <param name="Progress">Counts searches.</param>
/// <param name="Cancellation">Ends the work.</param>
internal sealed record Grouper(
    CollectionView CollectionView,
    Row[] Rows,
    Criteria Criteria,
    Progress Progress,
    CancellationToken Cancellation
)
{
    public Probe ProbeOf(int place, IRowReader reader) =>
        Probe.Of(Rows[place], reader, CollectionView.Definition.KeepFeatures);

    public List<Hit> Matches(Snapshot index, Probe probe, IRowReader reader, Criteria? criteria = null) =>
        new Searcher(index, reader, Cancellation).Find(probe, criteria ?? Criteria).Hits;

    public PlaceIndex NewIndex() => new(CollectionView.Snapshot.Mapping);

    public void OnAllCores(int count, Action<IRowReader, int> work) =>
        Workers.Run(count, CollectionView, work, Cancellation);
}

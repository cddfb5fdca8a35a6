namespace BinSketch.Search;

/// <summary>Finds the documents that may answer one query, a segment at a time.</summary>
/// <typeparam name="TCollector">The kind of collector that can take what this source knows of a document.</typeparam>
internal interface ICandidateSource<in TCollector>
    where TCollector : Collector
{
    /// <summary>
    /// Offers the collector every document of the next segment that could reach its floor. Several threads may call at
    /// once, each with a collector of its own, and each segment goes to one of them.
    /// </summary>
    /// <returns>False if no segment that is left could reach the floor.</returns>
    bool OfferNextSegment(TCollector collector);
}

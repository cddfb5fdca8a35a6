using System.Runtime.InteropServices;
using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>
/// Keeps the best documents by their true scores. A source gives it a true intersection, or a bound on one; a document
/// with only a bound waits for its features to be read.
/// </summary>
/// <param name="scorer">The measure.</param>
/// <param name="hits">Takes the hits.</param>
/// <param name="reader">Has the features of the documents. Null if the source gives true intersections alone.</param>
/// <param name="verifier">Ranks the features that the reader gives.</param>
internal sealed class ExactCollector(
    Scorer scorer,
    TopK<Hit> hits,
    IFeatureReader? reader = null,
    Verifier verifier = default
) : Collector(scorer, hits), IForkable<ExactCollector>
{
    private readonly List<Hit> _unverified = [];

    /// <summary>How many documents' features were read.</summary>
    public int Verified { get; private set; }

    /// <inheritdoc cref="Verifier.BoundFor"/>
    public double BoundFor(int size) => verifier.BoundFor(size);

    /// <summary>Whether a document with this rank, or this bound on it, could enter the hits.</summary>
    public bool Wants(in Hit candidate) => Hits.Admits(candidate);

    public override void Offer(Row row, in SketchOverlap overlap)
    {
        var candidate = new Hit(Scorer.Rank(overlap.Bound, overlap.SizeB), row, default);
        if (Wants(candidate))
        {
            Add(candidate, isExact: overlap.Bound == 0);
        }
    }

    /// <param name="candidate">A document that passes the filter.</param>
    /// <param name="isExact">Whether its rank is the true one, and no mere bound.</param>
    public void Add(in Hit candidate, bool isExact)
    {
        if (isExact)
        {
            Keep(candidate);
            return;
        }

        // Verifying about k at a time raises the floor soon, and still lets the best bounds spare the others.
        _unverified.Add(candidate);
        if (_unverified.Count >= Math.Clamp(Hits.Capacity, 16, 1024))
        {
            Finish();
        }
    }

    /// <summary>
    /// Verifies the documents that wait for it, best bound first, until the hits so far spare the reading of the rest.
    /// </summary>
    public void Finish()
    {
        var waiting = CollectionsMarshal.AsSpan(_unverified);
        waiting.Sort();
        var fetched = 0;
        for (var next = 0; next < waiting.Length && Wants(waiting[next]); next++)
        {
            if (next == fetched && reader is IRemoteFeatureReader remote)
            {
                fetched += RowFeatures.Fetch(remote, Array.ConvertAll(waiting[next..].ToArray(), hit => hit.Row));
            }

            var features = reader!.ReadFeatures(waiting[next].Row.Sequence);
            Verified++;
            Keep(waiting[next] with { Rank = verifier.RankOf(features) });
        }

        _unverified.Clear();
    }

    /// <summary>A reader serves one thread, so a collector that has one stays alone.</summary>
    public ExactCollector? Fork() => reader is null ? new(Scorer, Hits.Fork()) : null;
}

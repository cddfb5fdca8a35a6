using System.Runtime.InteropServices;
using BinSketch.Features;
using BinSketch.Index;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>Gives candidates their true ranks, from their stored features.</summary>
internal sealed class Verifier(ulong[] features, Scorer scorer, IFeatureReader reader, CancellationToken cancellation)
{
    /// <summary>How many documents' features were read.</summary>
    public int Reads { get; private set; }

    /// <summary>
    /// Offers the candidates to the hits, best bound first, until the hits so far spare the reading of the rest.
    /// </summary>
    public void Verify(List<Hit> candidates, TopK<Hit> hits)
    {
        var sorted = CollectionsMarshal.AsSpan(candidates);
        sorted.Sort();
        var fetched = 0;
        for (var next = 0; next < sorted.Length && hits.Admits(sorted[next]); next++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (next == fetched && reader is IRemoteFeatureReader remote)
            {
                fetched += RowFeatures.Fetch(
                    remote,
                    Array.ConvertAll(sorted[next..].ToArray(), candidate => candidate.Row)
                );
            }

            var row = sorted[next].Row;
            var intersection = SortedSet.Intersection(features, reader.ReadFeatures(row.Sequence));
            Reads++;
            hits.Offer(sorted[next] with { Rank = scorer.Rank(intersection, row.Size) });
        }
    }
}

using System.Runtime.InteropServices;
using BinSketch.Features;
using BinSketch.Scoring;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>The last of k hits that were found elsewhere. What comes after it is of no use.</summary>
internal sealed record CompetitiveCutoff(double Rank, byte[] Utf8Id)
{
    public bool Passes(in Hit hit) =>
        hit.Rank > Rank || (hit.Rank == Rank && hit.Row.Utf8Id.SequenceCompareTo(Utf8Id) <= 0);
}

/// <summary>Gives candidates their true ranks, from their stored features, and keeps the best.</summary>
internal sealed class Verifier(
    ulong[] features,
    Scorer scorer,
    TopK<Hit> hits,
    IFeatureReader reader,
    CancellationToken cancellation
)
{
    /// <summary>A remote reader fetches up to this many rows at once, or fewer with this many features.</summary>
    private const int FetchRows = 256;
    private const int FetchFeatures = 1 << 20;

    private HashSet<long>? _shortlisted;

    public TopK<Hit> Hits { get; } = hits;

    public CompetitiveCutoff? CompetitiveCutoff { get; init; }

    /// <summary>How many documents' features were read.</summary>
    public int Reads { get; private set; }

    /// <summary>Whether a candidate, ranked by its bound, could enter the hits and has not had its turn.</summary>
    public bool Wants(in Hit candidate) =>
        Hits.Admits(candidate)
        && CompetitiveCutoff?.Passes(candidate) != false
        && _shortlisted?.Contains(candidate.Row.Sequence) != true;

    /// <summary>Verifies candidates that a later scan will meet again.</summary>
    public void VerifyShortlist(List<Hit> candidates)
    {
        Verify(candidates);
        _shortlisted = [.. candidates.Select(candidate => candidate.Row.Sequence)];
    }

    /// <summary>Takes the best bounds first, so that the hits they give spare the reading of the rest.</summary>
    public void Verify(List<Hit> candidates)
    {
        var sorted = CollectionsMarshal.AsSpan(candidates);
        sorted.Sort();
        for (int next = 0, fetched = 0; next < sorted.Length; next++)
        {
            var candidate = sorted[next];
            if (!Hits.Admits(candidate))
            {
                return;
            }

            cancellation.ThrowIfCancellationRequested();
            if (next == fetched && reader is IRemoteFeatureReader remote)
            {
                fetched += Fetch(remote, sorted[next..]);
            }

            Hits.Offer(candidate with { Rank = scorer.Rank(Intersection(candidate), candidate.SketchOverlap.SizeB) });
        }
    }

    /// <summary>Returns how many of the candidates it has fetched.</summary>
    private static int Fetch(IRemoteFeatureReader remote, ReadOnlySpan<Hit> candidates)
    {
        List<long> sequences = [];
        for (var features = 0; sequences.Count < Math.Min(candidates.Length, FetchRows) && features < FetchFeatures; )
        {
            var row = candidates[sequences.Count].Row;
            sequences.Add(row.Sequence);
            features += row.Size;
        }

        remote.Fetch([.. sequences]);
        return sequences.Count;
    }

    private int Intersection(in Hit candidate)
    {
        if (candidate.SketchOverlap.Bound == 0)
        {
            return 0;
        }

        Reads++;
        return SortedSet.Intersection(features, reader.ReadFeatures(candidate.Row.Sequence));
    }
}

using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>
/// What a join leaves to be checked. Every matching pair is either listed here, or has both its sets in the dense
/// group.
/// </summary>
/// <param name="denseGroup">The sets that are left to searches.</param>
/// <param name="listed">Pairs of a later ordinal and an earlier one; null if there are none.</param>
internal sealed class Candidates(DenseGroup denseGroup, PairBuckets? listed) : IDisposable
{
    /// <summary>Takes a set and the earlier sets that it is listed with, rising.</summary>
    public delegate void Handler(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs);

    public DenseGroup DenseGroup => denseGroup;

    /// <summary>Hands over the listed pairs on all cores.</summary>
    public void ForEach(SetList sets, JobContext job, Handler handle)
    {
        if (listed is null)
        {
            return;
        }

        job.Progress.Expect(listed.Buckets);
        Workers.Run(listed.Buckets, sets.OpenReader, HandleBucket, job.Cancellation, stepsPerThread: 1);

        void HandleBucket(ISetReader reader, int bucket)
        {
            var pairs = Array.FindAll(listed.Read(bucket), IsOutsideDenseGroup);
            var end = 0;
            while (end < pairs.Length)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var start = end;
                while (end < pairs.Length && pairs[end].First == pairs[start].First)
                {
                    end++;
                }

                handle(reader, pairs[start].First, pairs.AsSpan(start..end));
            }

            job.Progress.Advance();
        }
    }

    /// <summary>
    /// The listed pairs, for work that takes sets in an order of its own. Each pair has the position of its later set
    /// and the ordinal of the other, and the pairs are sorted.
    /// </summary>
    /// <param name="positionOf">
    /// Each set's position in that order; -1 for a set that comes before all others, and less for one that takes no
    /// part.
    /// </param>
    /// <param name="job">The job.</param>
    public IEnumerable<NumberPair> ByPosition(int[] positionOf, JobContext job)
    {
        if (listed is null)
        {
            yield break;
        }

        using var byPosition = new PairBuckets(positionOf.Length, job);
        using (var writer = new PairBuckets.Writer(byPosition))
        {
            foreach (var pair in listed.ReadAll().Where(IsOutsideDenseGroup))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var (query, other) =
                    positionOf[pair.First] > positionOf[pair.Second]
                        ? (pair.First, pair.Second)
                        : (pair.Second, pair.First);
                if (positionOf[query] >= 0 && positionOf[other] >= -1)
                {
                    writer.Add(new(positionOf[query], other));
                }
            }

            writer.Flush();
        }

        foreach (var pair in byPosition.ReadAll())
        {
            yield return pair;
        }
    }

    public void Dispose() => listed?.Dispose();

    /// <summary>A pair may have been listed before its sets joined the dense group.</summary>
    private bool IsOutsideDenseGroup(NumberPair pair) => !denseGroup.Has(pair.First) || !denseGroup.Has(pair.Second);
}

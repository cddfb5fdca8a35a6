using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>
/// What a join leaves to be checked. Every matching pair is either listed here, or has both its sets in the crowd.
/// </summary>
/// <param name="crowd">The sets that are left to searches.</param>
/// <param name="listed">Pairs of a later place and an earlier one; null if there are none.</param>
internal sealed class Candidates(Crowd crowd, PairBuckets? listed) : IDisposable
{
    /// <summary>Takes a set and the earlier sets that it is listed with, rising.</summary>
    public delegate void Handler(ISetReader reader, int later, ReadOnlySpan<NumberPair> pairs);

    public Crowd Crowd => crowd;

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
            var pairs = Array.FindAll(listed.Read(bucket), IsOutsideCrowd);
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
    /// The listed pairs, for work that takes sets in turns: each as the later turn and the other set's place, sorted.
    /// </summary>
    /// <param name="turnOf">
    /// The turn of each place; -1 for a set that comes before all turns, and less for one that takes no part.
    /// </param>
    /// <param name="job">The job.</param>
    public IEnumerable<NumberPair> ByTurn(int[] turnOf, JobContext job)
    {
        if (listed is null)
        {
            yield break;
        }

        using var byTurn = new PairBuckets(turnOf.Length, job);
        using (var writer = new PairBuckets.Writer(byTurn))
        {
            foreach (var pair in listed.ReadAll().Where(IsOutsideCrowd))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var (query, other) =
                    turnOf[pair.First] > turnOf[pair.Second] ? (pair.First, pair.Second) : (pair.Second, pair.First);
                if (turnOf[query] >= 0 && turnOf[other] >= -1)
                {
                    writer.Add(new(turnOf[query], other));
                }
            }

            writer.Flush();
        }

        foreach (var pair in byTurn.ReadAll())
        {
            yield return pair;
        }
    }

    public void Dispose() => listed?.Dispose();

    /// <summary>A pair may have been listed before its sets joined the crowd.</summary>
    private bool IsOutsideCrowd(NumberPair pair) => !crowd.Has(pair.First) || !crowd.Has(pair.Second);
}

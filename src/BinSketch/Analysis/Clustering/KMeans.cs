namespace BinSketch.Analysis.Clustering;

/// <summary>Lloyd's iteration from greedy k-means++ seeds, over points given as their set bits.</summary>
internal sealed class KMeans(
    int[][] points,
    int width,
    ClusterAlgorithm algorithm,
    int k,
    CancellationToken cancellation
)
{
    private const int MaxRounds = 100;

    /// <summary>Many centres gain little from restarts, and cost more for each.</summary>
    public int Restarts => Math.Clamp(320 / k, 2, 10);

    /// <summary>One start. It has fewer than k centres if there are fewer distinct points.</summary>
    public (Centres Centres, double Cost) Run(Random random, Action<double> shareDone)
    {
        var seeds = Seed(random);
        var centres = new Centres(algorithm, width, seeds.Count);
        centres.Fit(seeds.Select((seed, centre) => (seed, centre)));
        var assigned = new int[points.Length];
        var distances = centres.NewDistances();
        Array.Fill(assigned, -1);
        for (var round = 1; ; round++)
        {
            var moved = 0;
            var cost = 0.0;
            var farthest = (Distance: 0f, Point: 0);
            for (var point = 0; point < points.Length; point++)
            {
                cancellation.ThrowIfCancellationRequested();
                var nearest = centres.Measure(points[point], distances);
                moved = moved + (assigned[point] == nearest ? 0 : 1);
                assigned[point] = nearest;
                cost = cost + distances[nearest];
                farthest = distances[nearest] > farthest.Distance ? (distances[nearest], point) : farthest;
            }

            if (moved <= points.Length / 5000 || round == MaxRounds)
            {
                shareDone(1);
                return (centres, cost);
            }

            // A centre that has lost all its members starts again from the point that fits worst.
            assigned[farthest.Point] = Enumerable
                .Range(0, centres.Count)
                .Except(assigned)
                .FirstOrDefault(assigned[farthest.Point]);
            centres.Fit(points.Zip(assigned));
            shareDone((double)round / MaxRounds);
        }
    }

    /// <summary>
    /// Draws a few points, each by its distance from the seeds so far, and keeps the one that lowers the total most.
    /// </summary>
    private List<int[]> Seed(Random random)
    {
        const float Rounding = 1e-5f;
        var trials = new Centres(algorithm, width, 2 + (int)Math.Log(k));
        var gaps = new float[points.Length];
        var distances = trials.NewDistances();
        var after = Enumerable.Range(0, trials.Count).Select(_ => new float[points.Length]).ToArray();
        List<int[]> seeds = [];
        Array.Fill(gaps, 1 << 30);
        while (seeds.Count < k && gaps.Sum(gap => (double)gap) is > 0 and var total)
        {
            var drawn = Array.ConvertAll(after, _ => points[Draw(gaps, random.NextDouble() * total)]);
            trials.Fit(drawn.Select((point, trial) => (point, trial)));
            for (var point = 0; point < points.Length; point++)
            {
                cancellation.ThrowIfCancellationRequested();
                trials.Measure(points[point], distances);
                for (var trial = 0; trial < after.Length; trial++)
                {
                    after[trial][point] = distances[trial] < Rounding ? 0 : Math.Min(gaps[point], distances[trial]);
                }
            }

            var best = Enumerable.Range(0, after.Length).MinBy(trial => after[trial].Sum(gap => (double)gap));
            seeds.Add(drawn[best]);
            (gaps, after[best]) = (after[best], gaps);
        }

        return seeds;

        static int Draw(float[] weights, double rest)
        {
            var index = 0;
            while (index < weights.Length - 1 && (rest -= weights[index]) >= 0)
            {
                index++;
            }

            return index;
        }
    }
}

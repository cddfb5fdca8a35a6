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

    /// <summary>
    /// Runs from one random seeding until almost no point moves. The cost is the sum of the points' distances to their
    /// centres. There are fewer than k centres if there are fewer distinct points.
    /// </summary>
    public (Centres Centres, double Cost) Run(Random random, Action<double> reportProgress)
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
                moved += assigned[point] == nearest ? 0 : 1;
                assigned[point] = nearest;
                cost += distances[nearest];
                if (distances[nearest] > farthest.Distance)
                {
                    farthest = (distances[nearest], point);
                }
            }

            if (moved <= points.Length / 5000 || round == MaxRounds)
            {
                reportProgress(1);
                return (centres, cost);
            }

            // A centre that has lost all its members starts again from the point that fits worst.
            assigned[farthest.Point] = Enumerable
                .Range(0, centres.Count)
                .Except(assigned)
                .FirstOrDefault(assigned[farthest.Point]);
            centres.Fit(points.Zip(assigned));
            reportProgress((double)round / MaxRounds);
        }
    }

    /// <summary>
    /// Greedy k-means++: for each seed, draws a few candidates with probability in proportion to their distance from
    /// the nearest seed so far, and keeps the one that lowers the sum of those distances most.
    /// </summary>
    private List<int[]> Seed(Random random)
    {
        const float Rounding = 1e-5f;
        var candidates = new Centres(algorithm, width, 2 + (int)Math.Log(k));
        var seedDistances = new float[points.Length];
        var distances = candidates.NewDistances();
        var ifChosen = Enumerable.Range(0, candidates.Count).Select(_ => new float[points.Length]).ToArray();
        List<int[]> seeds = [];
        Array.Fill(seedDistances, 1 << 30);
        while (seeds.Count < k)
        {
            var total = seedDistances.Sum(distance => (double)distance);
            if (total == 0)
            {
                break;
            }

            var drawn = Array.ConvertAll(ifChosen, _ => points[Draw(seedDistances, random.NextDouble() * total)]);
            candidates.Fit(drawn.Select((point, candidate) => (point, candidate)));
            for (var point = 0; point < points.Length; point++)
            {
                cancellation.ThrowIfCancellationRequested();
                candidates.Measure(points[point], distances);
                for (var candidate = 0; candidate < ifChosen.Length; candidate++)
                {
                    ifChosen[candidate][point] =
                        distances[candidate] < Rounding ? 0 : Math.Min(seedDistances[point], distances[candidate]);
                }
            }

            var best = Enumerable
                .Range(0, ifChosen.Length)
                .MinBy(candidate => ifChosen[candidate].Sum(distance => (double)distance));
            seeds.Add(drawn[best]);
            (seedDistances, ifChosen[best]) = (ifChosen[best], seedDistances);
        }

        return seeds;

        // Returns the first index at which the running sum of the weights exceeds the target.
        static int Draw(float[] weights, double target)
        {
            for (var index = 0; index < weights.Length - 1; index++)
            {
                target -= weights[index];
                if (target < 0)
                {
                    return index;
                }
            }

            return weights.Length - 1;
        }
    }
}

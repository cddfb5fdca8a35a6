using System.Runtime.InteropServices;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Finds the keywords that set each cluster apart. One that is in a share p of a cluster's documents and q of the
/// others scores (p − q) · log(p / q), smoothed, so it must be both common there and rare elsewhere.
/// </summary>
internal sealed class ClusterDescriber
{
    private const int MaxKeywords = 5;

    /// <summary>The documents of all clusters that are looked at, which bounds time and memory.</summary>
    private const int MaxSample = 50_000;

    /// <summary>How many times as common a keyword must be in its cluster as outside it.</summary>
    private const double MinLift = 1.25;

    /// <summary>A keyword that scores less than this share of the cluster's best is noise beside it.</summary>
    private const double MinShareOfBest = 0.02;

    /// <summary>Added to both shares, so that one that is 0 does not make the ratio infinite.</summary>
    private const double Smoothing = 0.02;

    private readonly List<int[]> _clusters;
    private readonly Tally[] _tallies;
    private readonly Dictionary<int, Tally> _tallyOfSampled = [];

    /// <param name="clusters">The ordinals of each cluster's members, its representative first.</param>
    public ClusterDescriber(List<int[]> clusters)
    {
        _clusters = clusters;
        _tallies = [.. clusters.Select(_ => new Tally())];
        foreach (var (members, tally) in clusters.Zip(_tallies))
        {
            tally.Weight = (int)Math.Ceiling((double)members.Length * clusters.Count / MaxSample);
            foreach (var ordinal in members.Where((_, index) => index % tally.Weight == 0))
            {
                _tallyOfSampled.Add(ordinal, tally);
            }
        }
    }

    /// <summary>The documents to pass to <see cref="Add"/>, which are evenly spaced within each cluster.</summary>
    public ICollection<int> Sampled => _tallyOfSampled.Keys;

    /// <summary>Counts the keywords of one sampled document.</summary>
    public void Add(int ordinal, IEnumerable<string> keywords)
    {
        var tally = _tallyOfSampled[ordinal];
        tally.Documents++;
        foreach (var keyword in keywords.Distinct())
        {
            CollectionsMarshal.GetValueRefOrAddDefault(tally.Counts, keyword, out _)++;
        }
    }

    /// <summary>The clusters with their members' ids and their keywords, the best first.</summary>
    public List<DocumentCluster> Describe(Func<int, string> idOf)
    {
        var all = new Tally();
        foreach (var tally in _tallies)
        {
            all.Documents += tally.Weight * tally.Documents;
            foreach (var (keyword, count) in tally.Counts)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(all.Counts, keyword, out _) += tally.Weight * count;
            }
        }

        return
        [
            .. _clusters.Zip(_tallies, (members, tally) =>
                new DocumentCluster(idOf(members[0]), [.. members.Select(idOf)])
                {
                    Description = KeywordsOf(tally, all),
                }
            ),
        ];
    }

    /// <summary>Null where no keyword stands out.</summary>
    private static string[]? KeywordsOf(Tally cluster, Tally all)
    {
        // What only one of several documents has says nothing of the rest.
        var best = cluster
            .Counts.Where(entry => entry.Value >= Math.Min(2, cluster.Documents))
            .Select(entry => (Keyword: entry.Key, Score: Score(entry.Key, cluster, all)))
            .Where(entry => entry.Score > 0)
            .OrderByDescending(entry => entry.Score)
            .ThenBy(entry => entry.Keyword, StringComparer.Ordinal)
            .Take(MaxKeywords)
            .ToList();
        return best.Count == 0
            ? null
            : [.. best.Where(entry => entry.Score >= MinShareOfBest * best[0].Score).Select(entry => entry.Keyword)];
    }

    private static double Score(string keyword, Tally cluster, Tally all)
    {
        var count = cluster.Counts[keyword];
        var inside = (double)count / cluster.Documents;
        var others = all.Documents - (cluster.Weight * cluster.Documents);
        var outside = (double)(all.Counts[keyword] - (cluster.Weight * count)) / Math.Max(1, others);
        return inside < MinLift * outside
            ? 0
            : (inside - outside) * Math.Log((inside + Smoothing) / (outside + Smoothing));
    }

    private sealed class Tally
    {
        /// <summary>How many members each sampled document stands for.</summary>
        public long Weight { get; set; } = 1;

        public long Documents { get; set; }

        /// <summary>The number of documents that have each keyword.</summary>
        public Dictionary<string, long> Counts { get; } = [];
    }
}

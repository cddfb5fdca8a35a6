using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis;

/// <summary>
/// Tells from small samples whether most duplicates owe their match to features that most sets have, as different chats
/// under one long prompt do.
/// </summary>
internal static class TemplateMatches
{
    /// <summary>The share of the sets that a template's features are in, at the least.</summary>
    public const double Share = 0.5;

    /// <summary>Among fewer duplicates, one group may be most of the sets without any template.</summary>
    private const int MinDuplicates = 5;
    private const int MaxSample = 100;
    private const long MaxSampledFeatures = 200_000;

    /// <param name="sets">The sets that were compared.</param>
    /// <param name="links">What was found.</param>
    /// <param name="featuresPerEdit">How many features of a copy change with one word.</param>
    public static bool AreMost(SetList sets, DuplicateLinks links, int featuresPerEdit)
    {
        int[] dropped = [.. links.Dropped];
        if (dropped.Length < MinDuplicates)
        {
            return false;
        }

        using var reader = sets.OpenReader();
        var common = CommonIn(Sample(sets, sets.Own, index => sets.References + index), reader);
        if (common.Count == 0)
        {
            return false;
        }

        var sample = Sample(sets, dropped.Length, index => dropped[index]);
        return 2 * sample.Count(OwesItsMatch) > sample.Count;

        // A copy, even one with a changed word, has next to nothing of its own, or shares that with its keeper.
        bool OwesItsMatch(int ordinal)
        {
            HashSet<ulong> own =
            [
                .. reader.ReadFeatures(ordinal).ToArray().Where(feature => !common.Contains(feature)),
            ];
            var shared = reader.ReadFeatures(links.KeeperOf(ordinal)).ToArray().Count(own.Contains);
            return own.Count > featuresPerEdit && 2 * shared < own.Count;
        }
    }

    private static HashSet<ulong> CommonIn(List<int> sample, ISetReader reader) =>
        [
            .. sample
                .SelectMany(ordinal => reader.ReadFeatures(ordinal).ToArray())
                .CountBy(feature => feature)
                .Where(entry => entry.Value > Share * sample.Count && entry.Value >= MinDuplicates)
                .Select(entry => entry.Key),
        ];

    /// <summary>Draws ordinals at random, so that no period in their order misleads. The seed is fixed.</summary>
    private static List<int> Sample(SetList sets, int count, Func<int, int> ordinalAt)
    {
        var random = new Random(0);
        HashSet<int> drawn = [];
        List<int> sample = [];
        long features = 0;
        while (drawn.Count < Math.Min(count, MaxSample) && features < MaxSampledFeatures)
        {
            var ordinal = ordinalAt(random.Next(count));
            if (drawn.Add(ordinal) && sets.Sizes[ordinal] <= MaxSampledFeatures)
            {
                sample.Add(ordinal);
                features += sets.Sizes[ordinal];
            }
        }

        return sample;
    }
}

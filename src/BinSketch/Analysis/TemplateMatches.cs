using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis;

/// <summary>
/// Tells from small samples whether most duplicates owe their match to features that many sets have, as different chats
/// under one long prompt do.
/// </summary>
internal static class TemplateMatches
{
    /// <summary>Among fewer duplicates, one group may be most of the sets without any template.</summary>
    private const int MinDuplicates = 5;
    private const int MaxSample = 100;
    private const long MaxSampledFeatures = 200_000;

    /// <summary>For one template, for a few, and for a dozen.</summary>
    private static readonly double[] Shares = [0.5, 0.2, 0.05];

    /// <summary>
    /// The highest share of the sets above which features explain most matches; null if there is none.
    /// </summary>
    /// <param name="sets">The sets that were compared.</param>
    /// <param name="links">What was found.</param>
    /// <param name="featuresPerEdit">How many features of a copy change with one word.</param>
    public static double? ShareOfTemplates(SetList sets, DuplicateLinks links, int featuresPerEdit)
    {
        int[] dropped = [.. links.Dropped];
        if (dropped.Length < MinDuplicates)
        {
            return null;
        }

        using var reader = sets.OpenReader();
        var records = Sample(sets, sets.Own, index => sets.References + index);
        var counts = records
            .SelectMany(ordinal => reader.ReadFeatures(ordinal).ToArray())
            .CountBy(feature => feature)
            .Where(entry => entry.Value >= MinDuplicates)
            .ToDictionary();
        if (counts.Count == 0)
        {
            return null;
        }

        var duplicates = Sample(sets, dropped.Length, index => dropped[index]);
        foreach (var share in Shares)
        {
            if (2 * duplicates.Count(ordinal => OwesItsMatch(ordinal, share * records.Count)) > duplicates.Count)
            {
                return share;
            }
        }

        return null;

        // A copy, even one with a changed word, has next to nothing of its own, or shares that with its keeper.
        bool OwesItsMatch(int ordinal, double maxCount)
        {
            HashSet<ulong> own =
            [
                .. reader
                    .ReadFeatures(ordinal)
                    .ToArray()
                    .Where(feature => counts.GetValueOrDefault(feature) <= maxCount),
            ];
            var shared = reader.ReadFeatures(links.KeeperOf(ordinal)).ToArray().Count(own.Contains);
            return own.Count > featuresPerEdit && 2 * shared < own.Count;
        }
    }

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

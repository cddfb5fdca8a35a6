using BinSketch.Features;
using BinSketch.Model;
using BinSketch.Scoring;

namespace BinSketch.Search;

/// <summary>Names the features that other sets share with one whose content is known.</summary>
internal sealed class Explainer
{
    private const int MaxFeatures = 20;

    private readonly ulong[] _features;
    private readonly string[] _names;
    private readonly Frequencies? _frequencies;
    private readonly IdfQuery? _idf;

    /// <param name="content">The known set.</param>
    /// <param name="collection">Has the settings that cut and hash it.</param>
    /// <param name="frequencies">Of its features, which puts the rarest first. Null where none are kept.</param>
    /// <param name="idf">Its weights under that measure. Under any other, all features weigh the same.</param>
    public Explainer(Content content, CollectionDefinition collection, Frequencies? frequencies, IdfQuery? idf)
    {
        _features = FeatureHasher.Hash(content, collection.Seed, collection.Text);
        _names = FeatureHasher.Name(content, _features, collection.Seed, collection.Text);
        _frequencies = frequencies;
        _idf = idf;
    }

    /// <summary>The rarest first, which are the weightiest too, and then in the order of their names.</summary>
    public SharedFeature[] SharedWith(ReadOnlySpan<ulong> other)
    {
        List<int> shared = [.. SortedSet.SharedIndexes(_features, other)];
        double total = shared.Sum(WeightOf);
        return
        [
            .. shared
                .OrderBy(index => _frequencies?.Counts[index] ?? 0)
                .ThenBy(index => _names[index], StringComparer.Ordinal)
                .Take(MaxFeatures)
                .Select(index => new SharedFeature(_names[index], WeightOf(index) / total)),
        ];
    }

    private int WeightOf(int index) => _idf?.Weights[index] ?? 1;
}

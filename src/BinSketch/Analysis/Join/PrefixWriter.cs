using System.Runtime.CompilerServices;
using BinSketch.Analysis.Sets;

namespace BinSketch.Analysis.Join;

/// <summary>Reads sets on one thread, sketches them, and writes their prefixes into the partitions.</summary>
internal sealed class PrefixWriter(
    SetList sets,
    FeatureRarity rarity,
    ParitySketches sketches,
    SpillBuckets<PrefixEntry> partitions
) : IDisposable
{
    private readonly ISetReader _reader = sets.OpenReader();
    private readonly SpillBuckets<PrefixEntry>.Writer _writer = new(partitions);
    private byte[] _classes = [];
    private ulong[] _rarestFirst = [];

    /// <summary>Gains every feature that is written.</summary>
    public FeatureFilter? Written { get; init; }

    /// <summary>Only features that it may have are written.</summary>
    public FeatureFilter? Wanted { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int ordinal, int prefixLength)
    {
        var features = _reader.ReadFeatures(ordinal);
        sketches.Set(ordinal, features);
        if (_classes.Length < features.Length)
        {
            _classes = new byte[2 * features.Length];
            _rarestFirst = new ulong[2 * features.Length];
        }

        // The features are in the order of their hashes, so a counting sort by class gives each its position.
        var classes = _classes.AsSpan(0, features.Length);
        rarity.ClassesOf(features, classes);
        Span<int> next = stackalloc int[FeatureRarity.Classes + 1];
        foreach (var rarityClass in classes)
        {
            next[rarityClass + 1]++;
        }

        for (var rarityClass = 1; rarityClass < next.Length; rarityClass++)
        {
            next[rarityClass] += next[rarityClass - 1];
        }

        var rarestFirst = _rarestFirst;
        for (var index = 0; index < classes.Length; index++)
        {
            rarestFirst[next[classes[index]]++] = features[index];
        }

        var buckets = (ulong)partitions.Buckets;
        for (var position = 0; position < prefixLength; position++)
        {
            var feature = rarestFirst[position];
            if (Wanted?.MayHave(feature) == false)
            {
                continue;
            }

            Written?.Add(feature);
            var partition = (int)(((feature >> 32) * buckets) >> 32);
            _writer.Add(partition, new((uint)feature, ordinal, features.Length - position));
        }
    }

    public void Flush() => _writer.Flush();

    public void Dispose()
    {
        _writer.Dispose();
        _reader.Dispose();
    }
}

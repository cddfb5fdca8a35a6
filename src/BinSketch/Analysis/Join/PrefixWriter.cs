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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int place, int prefixLength)
    {
        var features = _reader.ReadFeatures(place);
        sketches.Set(place, features);
        if (_classes.Length < features.Length)
        {
            _classes = new byte[2 * features.Length];
        }

        // The features are in the order of their hashes, so a counting sort by class gives each its position.
        var classes = _classes.AsSpan(0, features.Length);
        for (var index = 0; index < classes.Length; index++)
        {
            classes[index] = rarity.ClassOf(features[index]);
        }

        Span<int> next = stackalloc int[FeatureRarity.Classes + 1];
        foreach (var rarityClass in classes)
        {
            next[rarityClass + 1]++;
        }

        for (var rarityClass = 1; rarityClass < next.Length; rarityClass++)
        {
            next[rarityClass] += next[rarityClass - 1];
        }

        var buckets = (ulong)partitions.Buckets;
        for (var index = 0; index < classes.Length; index++)
        {
            var position = next[classes[index]]++;
            if (position < prefixLength)
            {
                var partition = (int)(((features[index] >> 32) * buckets) >> 32);
                _writer.Add(partition, new((uint)features[index], place, features.Length - position));
            }
        }
    }

    public void Flush() => _writer.Flush();

    public void Dispose()
    {
        _writer.Dispose();
        _reader.Dispose();
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Cluster centres, stored bit by bit, so that a point, given as its set bits, meets all of them in one pass of vector
/// additions. For k-modes a centre is the majority of its members' bits; for spherical k-means, the direction of the
/// sum of their directions.
/// </summary>
internal sealed class Centres
{
    private readonly bool _spherical;
    private readonly int _stride;
    private readonly float[] _weights;
    private readonly float[] _sizes;

    /// <param name="algorithm">What a centre is, and how far a point is from it.</param>
    /// <param name="width">The number of bits.</param>
    /// <param name="count">The number of centres.</param>
    public Centres(ClusterAlgorithm algorithm, int width, int count)
    {
        _spherical = algorithm == ClusterAlgorithm.SphericalKMeans;
        Count = count;
        _stride = (count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        _weights = new float[width * _stride];
        _sizes = new float[count];
    }

    public int Count { get; }

    /// <summary>Room for one point's distances.</summary>
    public float[] NewDistances() => new float[_stride];

    /// <summary>Makes each centre that of its members.</summary>
    public void Fit(IEnumerable<(int[] Point, int Centre)> members)
    {
        Array.Clear(_weights);
        Array.Clear(_sizes);
        var counts = new int[Count];
        foreach (var (point, centre) in members)
        {
            var weight = _spherical ? 1 / MathF.Sqrt(point.Length) : 1;
            counts[centre]++;
            foreach (var bit in point)
            {
                _weights[(bit * _stride) + centre] += weight;
            }
        }

        for (var start = 0; start < _weights.Length; start += _stride)
        {
            for (var centre = 0; centre < Count; centre++)
            {
                ref var weight = ref _weights[start + centre];
                weight =
                    _spherical ? weight
                    : 2 * weight > counts[centre] ? 1
                    : 0;
                _sizes[centre] += weight * weight;
            }
        }
    }

    /// <summary>
    /// Fills in the distance to each centre, 1 − cosine or Hamming, and returns the nearest; of equals, the first.
    /// </summary>
    public int Measure(int[] point, float[] distances)
    {
        Array.Clear(distances);
        var sums = MemoryMarshal.Cast<float, Vector<float>>(distances.AsSpan());
        foreach (var bit in point)
        {
            var weights = MemoryMarshal.Cast<float, Vector<float>>(_weights.AsSpan(bit * _stride, _stride));
            for (var index = 0; index < sums.Length; index++)
            {
                sums[index] += weights[index];
            }
        }

        var nearest = 0;
        for (var centre = 0; centre < Count; centre++)
        {
            var shared = distances[centre];
            distances[centre] =
                !_spherical ? point.Length + _sizes[centre] - (2 * shared)
                : shared == 0 ? 1
                : Math.Max(0, 1 - (shared / MathF.Sqrt(point.Length * _sizes[centre])));
            nearest = distances[centre] < distances[nearest] ? centre : nearest;
        }

        return nearest;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BinSketch.Analysis.Clustering;

/// <summary>
/// Cluster centres. The weights of all centres for one bit lie side by side, so one pass of vector additions over a
/// point's set bits gives its distance to every centre. A k-modes centre has the bits that most of its members have. A
/// spherical k-means centre is the sum of its members' unit vectors.
/// </summary>
internal sealed class Centres
{
    private readonly bool _spherical;
    private readonly int _stride;
    private readonly float[] _weights;
    private readonly float[] _squaredNorms;

    /// <param name="algorithm">What a centre is, and how far a point is from it.</param>
    /// <param name="width">The number of bits.</param>
    /// <param name="count">The number of centres.</param>
    public Centres(ClusterAlgorithm algorithm, int width, int count)
    {
        _spherical = algorithm == ClusterAlgorithm.SphericalKMeans;
        Count = count;
        _stride = (count + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        _weights = new float[width * _stride];
        _squaredNorms = new float[count];
    }

    public int Count { get; }

    /// <summary>Allocates a buffer for <see cref="Measure"/>.</summary>
    public float[] NewDistances() => new float[_stride];

    /// <summary>Recomputes every centre from the points assigned to it.</summary>
    public void Fit(IEnumerable<(int[] Point, int Centre)> members)
    {
        Array.Clear(_weights);
        Array.Clear(_squaredNorms);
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
                if (!_spherical)
                {
                    weight = 2 * weight > counts[centre] ? 1 : 0;
                }

                _squaredNorms[centre] += weight * weight;
            }
        }
    }

    /// <summary>
    /// Fills in the distance to each centre, 1 − cosine or Hamming, and returns the nearest. Ties go to the first.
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
            distances[centre] = Distance(point.Length, _squaredNorms[centre], dotProduct: distances[centre]);
            nearest = distances[centre] < distances[nearest] ? centre : nearest;
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Distance(int pointBits, float squaredNorm, float dotProduct)
    {
        if (!_spherical)
        {
            return pointBits + squaredNorm - (2 * dotProduct);
        }

        return dotProduct == 0 ? 1 : Math.Max(0, 1 - (dotProduct / MathF.Sqrt(pointBits * squaredNorm)));
    }
}

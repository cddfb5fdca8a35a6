using System.Numerics;
using BinSketch.Experiments.Data;
using FftFlat;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Yu, Kumar, Gong and Chang's circulant binary embedding, in its random form: flip the features' signs, convolve with
/// a normal vector by FFT, and keep the first signs. The dimension is the number of distinct features, padded to a
/// power of two.
/// </summary>
internal sealed class Cbe() : SignSketch("CBE")
{
    /// <summary>The first column of the circulant matrix, and the sign of each feature.</summary>
    public static (double[] Column, int[] Flips) Projection(int features, int seed, int length) =>
        (
            [
                .. Enumerable
                    .Range(0, (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(features, length)))
                    .Select(i => RandomValues.Normal(RandomValues.At(RandomValues.Key(seed), i))),
            ],
            Array.ConvertAll(RandomValues.FeatureHashes(features, seed), hash => (hash & 1) == 0 ? 1 : -1)
        );

    public override ulong[][] Signs(Corpus corpus, int seed, int length)
    {
        var (column, flips) = Projection(corpus.Features, seed, length);
        var fft = new RealFourierTransform(column.Length);

        // The transform works in place, and its spectrum takes two more numbers than its input.
        double[] buffer = [.. column, 0, 0];
        var filter = fft.Forward(buffer).ToArray();
        return Array.ConvertAll(corpus.Sets, set =>
        {
            Array.Clear(buffer);
            foreach (var feature in set)
            {
                buffer[feature] = flips[feature];
            }

            var spectrum = fft.Forward(buffer);
            for (var i = 0; i < spectrum.Length; i++)
            {
                spectrum[i] *= filter[i];
            }

            var projections = fft.Inverse(spectrum);
            var signs = new ulong[length / 64];
            for (var i = 0; i < length; i++)
            {
                signs[i >> 6] |= (projections[i] >= 0 ? 1UL : 0) << i;
            }

            return signs;
        });
    }
}

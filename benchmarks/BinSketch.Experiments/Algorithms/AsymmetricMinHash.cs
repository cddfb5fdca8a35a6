using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>MinHash after <see cref="Padding"/>.</summary>
internal sealed class AsymmetricMinHash() : Algorithm("AsymmetricMinHash", Measure.InnerProduct)
{
    protected override int EntryBits => ValueBits;

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var queries = Minima.Of(corpus, seed, shapes.Max(shape => shape.Length));
        var hashes = RandomValues.FeatureHashes(corpus.Features + corpus.MaxSize, seed);
        var padding = new uint[queries[0].Length];
        var values = new uint[queries[0].Length];
        Array.Fill(padding, uint.MaxValue);
        var documents = Padding.Signatures(
            corpus,
            feature =>
            {
                Minima.Evaluate(hashes[feature], 0, values);
                Lower(padding, values);
            },
            document => Lower([.. padding], queries[document])
        );
        return shape => Padding.InnerProducts(corpus, new(queries), documents, shape.Length);
    }

    /// <summary>
    /// Takes the element-wise minimum in place. A signature's length is a multiple of the vector size.
    /// </summary>
    private static uint[] Lower(uint[] signature, uint[] values)
    {
        var lowest = MemoryMarshal.Cast<uint, Vector<uint>>(signature.AsSpan());
        var others = MemoryMarshal.Cast<uint, Vector<uint>>(values.AsSpan());
        for (var i = 0; i < lowest.Length; i++)
        {
            lowest[i] = Vector.Min(lowest[i], others[i]);
        }

        return signature;
    }
}

using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>Densified one permutation hashing: MinHash from one hash of each feature.</summary>
internal sealed class Doph() : Algorithm("DOPH", Measure.Jaccard, Measure.Cosine)
{
    protected override int EntryBits => ValueBits;

    public static uint[][] Signatures(Corpus corpus, ulong[] hashes, int seed, int length) =>
        Array.ConvertAll(corpus.Sets, set => Bins.Complete(Bins.Empty(length), set, hashes, RandomValues.Key(seed)));

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features, seed);
        return shape =>
            Resemblance.OfSignatures(Signatures(corpus, hashes, seed, shape.Length), corpus.Sizes, shape.Length);
    }

    protected override bool StoresSize(Measure measure) => measure != Measure.Jaccard;
}

using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>DOPH after <see cref="Padding"/>.</summary>
internal sealed class AsymmetricDoph() : Algorithm("AsymmetricDOPH", Measure.InnerProduct)
{
    protected override int EntryBits => ValueBits;

    public override Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes)
    {
        var hashes = RandomValues.FeatureHashes(corpus.Features + corpus.MaxSize, seed);
        return shape =>
        {
            var padding = Bins.Empty(shape.Length);
            var documents = Padding.Signatures(
                corpus,
                feature => Bins.Add(padding, hashes[feature]),
                document => Bins.Complete([.. padding], corpus.Sets[document], hashes, RandomValues.Key(seed))
            );
            return Padding.InnerProducts(
                corpus,
                new(() => Doph.Signatures(corpus, hashes, seed, shape.Length)),
                documents,
                shape.Length
            );
        };
    }
}

using BinSketch.Scoring;

namespace BinSketch.Experiments.Data;

/// <summary>Two documents by their numbers. Where it matters, the first is the query.</summary>
internal readonly record struct Pair(int A, int B);

/// <summary>The true intersection of every pair, counted once through an inverted index.</summary>
internal sealed class GroundTruth
{
    private readonly int[] _sizes;
    private readonly int[][] _shared;

    public GroundTruth(Corpus corpus)
    {
        _sizes = corpus.Sizes;
        _shared = new int[corpus.Count][];
        var holders = new List<int>?[corpus.Features];
        for (var document = 0; document < corpus.Count; document++)
        {
            var shared = new int[document];
            _shared[document] = shared;
            foreach (var feature in corpus.Sets[document])
            {
                ref var earlier = ref holders[feature];
                earlier ??= [];
                foreach (var other in earlier)
                {
                    shared[other]++;
                }

                earlier.Add(document);
            }
        }

        MaxInnerProduct = _shared.Skip(1).Max(shared => shared.Max());
    }

    public int MaxInnerProduct { get; }

    /// <summary>The true score of two different documents, computed as a search computes it.</summary>
    public double Score(Measure measure, Pair pair) =>
        new Scorer(measure, _sizes[pair.A]).Score(
            _shared[Math.Max(pair.A, pair.B)][Math.Min(pair.A, pair.B)],
            _sizes[pair.B]
        );
}

using BinSketch.Scoring;

namespace BinSketch.Experiments.Data;

/// <summary>Two documents by their numbers. Where it matters, the first is the query.</summary>
internal readonly record struct Pair(int A, int B);

/// <summary>The true intersection of every pair, counted once through an inverted index.</summary>
internal sealed class Truth
{
    private readonly int[] _sizes;
    private readonly int[][] _shared;

    public Truth(Corpus corpus)
    {
        _sizes = corpus.Sizes;
        _shared = new int[corpus.Count][];
        var holders = new List<int>?[corpus.Features];
        for (var document = 0; document < corpus.Count; document++)
        {
            var shared = _shared[document] = new int[document];
            foreach (var feature in corpus.Sets[document])
            {
                var earlier = holders[feature] ??= [];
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

    /// <summary>The score of two different documents. Ratios that equal a threshold on paper do so here.</summary>
    public double Score(Measure measure, Pair pair) =>
        new Scorer(measure, _sizes[pair.A]).Score(
            _shared[Math.Max(pair.A, pair.B)][Math.Min(pair.A, pair.B)],
            _sizes[pair.B]
        );
}

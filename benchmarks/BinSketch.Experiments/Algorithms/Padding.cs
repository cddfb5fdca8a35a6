using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>
/// Shrivastava and Li's asymmetric transform. Documents are padded to the largest size M with features that no query
/// has, so that a query q that shares i features with one has the Jaccard similarity i / (M + |q| − i). Padding queries
/// too would only add noise.
/// </summary>
internal static class Padding
{
    /// <summary>A smaller document's padding extends a larger one's, so each padding feature is hashed once.</summary>
    /// <param name="corpus">The documents.</param>
    /// <param name="pad">Adds a feature to the padding so far. Their numbers follow those of the corpus.</param>
    /// <param name="sign">Gives the signature of a document with the padding so far.</param>
    public static uint[][] Signatures(Corpus corpus, Action<int> pad, Func<int, uint[]> sign)
    {
        var signatures = new uint[corpus.Count][];
        var padded = 0;
        foreach (
            var document in Enumerable.Range(0, corpus.Count).OrderByDescending(document => corpus.Sizes[document])
        )
        {
            while (corpus.Sizes[document] + padded < corpus.MaxSize)
            {
                pad(corpus.Features + padded);
                padded++;
            }

            signatures[document] = sign(document);
        }

        return signatures;
    }

    /// <summary>The queries' signatures are no part of the time to sketch a data set, hence lazy.</summary>
    public static Sketches InnerProducts(Corpus corpus, Lazy<uint[][]> queries, uint[][] documents, int length) =>
        new(
            (a, b) => Entries.EqualValues(queries.Value[a], documents[b], length),
            (_, a, _, equal) =>
                Math.Min(corpus.Sizes[a], Resemblance.Shared((double)equal / length, corpus.Sizes[a], corpus.MaxSize))
        );
}

using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Measuring;

/// <summary>A random tenth of the documents as queries, each paired with all the rest.</summary>
internal static class Split
{
    /// <summary>
    /// How many queries are paired with each document in turn: few enough for their sketches to stay in cache.
    /// </summary>
    private const int Tile = 16;

    public static Pair[] Pairs(int documents, int seed)
    {
        int[] order = [.. Enumerable.Range(0, documents)];
        new Random(seed).Shuffle(order);
        var queries = Math.Max(1, documents / 10);
        var pairs = new Pair[queries * (documents - queries)];
        var next = 0;
        var stored = order[queries..].Order().ToArray();
        foreach (var tile in order[..queries].Chunk(Tile))
        {
            foreach (var document in stored)
            {
                foreach (var query in tile)
                {
                    pairs[next++] = new(query, document);
                }
            }
        }

        return pairs;
    }
}

using System.Numerics;
using System.Runtime.InteropServices;
using BinSketch.Scoring;
using BinSketch.Sketching;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// The plain way to search the same sketches: one popcount loop for each, and an estimate where the bound allows a
/// match.
/// </summary>
internal sealed class RowScan(Mapping mapping)
{
    private readonly Dictionary<int, (List<ulong> Words, List<(int Number, int Size, int Popcount)> Rows)> _byWidth =
    [];

    public long Bytes => _byWidth.Values.Sum(shelf => (8L * shelf.Words.Count) + (12L * shelf.Rows.Count));

    public void Add(int number, ulong[] features)
    {
        var width = mapping.WidthOf(features.Length);
        var sketch = Sketch.Of(features, width);
        if (!_byWidth.TryGetValue(width, out var shelf))
        {
            shelf = ([], []);
            _byWidth.Add(width, shelf);
        }

        var (words, rows) = shelf;
        words.AddRange(MemoryMarshal.Cast<byte, ulong>(sketch));
        rows.Add((number, features.Length, Sketch.Popcount(sketch)));
    }

    /// <summary>The documents whose estimated Jaccard reaches the threshold.</summary>
    public List<int> Search(ulong[] features, double threshold)
    {
        List<int> found = [];
        var scorer = new Scorer(Measure.Jaccard, features.Length);
        var fewest = scorer.IntersectionNeeded(threshold, 0, features.Length);
        foreach (var (width, (words, rows)) in _byWidth)
        {
            ReadOnlySpan<ulong> query = MemoryMarshal.Cast<byte, ulong>(Sketch.Of(features, width).AsSpan());
            var popcount = Sketch.Common(query, query);
            var sketches = CollectionsMarshal.AsSpan(words);
            for (var row = 0; row < rows.Count; row++)
            {
                var sketch = sketches.Slice(row * query.Length, query.Length);
                var common = 0;
                for (var word = 0; word < query.Length; word++)
                {
                    common += BitOperations.PopCount(query[word] & sketch[word]);
                }

                if (features.Length - popcount + common >= fewest)
                {
                    var overlap = new SketchOverlap(
                        features.Length,
                        rows[row].Size,
                        popcount,
                        rows[row].Popcount,
                        common
                    );
                    if (scorer.Rank(Estimator.At(width).Intersection(overlap), overlap.SizeB) >= threshold)
                    {
                        found.Add(rows[row].Number);
                    }
                }
            }
        }

        return found;
    }
}

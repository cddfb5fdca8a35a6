using BinSketch.Experiments.Relevance;

namespace BinSketch.Experiments.Tests;

public sealed class RelevanceTests
{
    [Fact]
    public void Baselines_ByHand_GiveTheScoresOfTheirFormulas()
    {
        var index = new CountedIndex([
            ["a", "a", "b"],
            ["b"],
            ["c", "c"],
            ["c", "d"],
        ]);

        // Of four texts with a mean length of 2, one has "a" and two have "b".
        var bm25 = 2 * Math.Log(1 + (3.5 / 1.5)) * 2 / (2 + (1.2 * (0.25 + (0.75 * 1.5))));
        var cosine = 2 * Math.Log(4) / Math.Sqrt(Math.Pow(2 * Math.Log(4), 2) + Math.Pow(Math.Log(2), 2));
        Assert.Equal(bm25, index.Bm25(["a", "a", "unknown"])[0], 1e-6);
        Assert.Equal(cosine, index.TfIdfCosine(["a"])[0] / Math.Log(4), 1e-6);
        Assert.Equal([0, 0, 0], index.Bm25(["a"])[1..]);
    }

    [Fact]
    public void Run_WhereOnlyARareWordJoinsTheHalves_IsPassedByAllButJaccard()
    {
        // The first half of one kind of text shares two common words with the second half of the other kind.
        var texts = Enumerable
            .Range(0, 40)
            .Select(number => Half(number, number % 2).Concat(Half(number, 1 - (number % 2))).ToArray());

        var rows = RelevanceExperiment.Run([.. texts]).ToList();

        Assert.Equal(8, rows.Count);
        Assert.All(rows, row => Assert.Equal(row.Method == "jaccard" ? 0 : 1, row.Found));

        static string[] Half(int number, int kind) =>
            [$"rare{number}", $"x{kind}", $"y{kind}", .. Enumerable.Repeat("the", 17)];
    }
}

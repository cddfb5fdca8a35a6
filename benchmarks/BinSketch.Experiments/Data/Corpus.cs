namespace BinSketch.Experiments.Data;

/// <summary>Sets that are not empty, over features that are numbered from 0.</summary>
internal sealed class Corpus
{
    /// <param name="sets">Each without repeats. Features are numbered in the order of their values.</param>
    public Corpus(IReadOnlyList<ulong[]> sets)
    {
        var numbers = sets.SelectMany(set => set)
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(feature => feature.Item, feature => feature.Index);
        Sets = [.. sets.Select(set => Array.ConvertAll(set, feature => numbers[feature]))];
        Sizes = Array.ConvertAll(Sets, set => set.Length);
        Features = numbers.Count;
        MaxSize = Sizes.Max();
    }

    public int[][] Sets { get; }

    public int[] Sizes { get; }

    public int Count => Sets.Length;

    /// <summary>The number of distinct features: the paper's dimension d.</summary>
    public int Features { get; }

    /// <summary>The paper's sparsity ψ.</summary>
    public int MaxSize { get; }
}

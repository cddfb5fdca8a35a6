using System.Runtime.CompilerServices;
using BinSketch.Passages.Words;

namespace BinSketch.Passages;

/// <summary>Counts the words of one document at a time that lie in passages. For one thread.</summary>
internal sealed class Coverage
{
    /// <summary>For each index, how many words before it are not ignored.</summary>
    private readonly List<int> _counted = [];

    /// <summary>
    /// Twice the index of each edge, and one more if a passage starts there, so that ends sort first.
    /// </summary>
    private readonly List<long> _edges = [];

    /// <summary>The number of the document's words that are not ignored.</summary>
    public int Words => _counted[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Window document)
    {
        var count = 0;
        _counted.Clear();
        _counted.Add(count);
        foreach (ref readonly var word in document[document.Range])
        {
            count += word.IsIgnored ? 0 : 1;
            _counted.Add(count);
        }
    }

    /// <summary>The words in any of the passages, and the most passages that one word is in.</summary>
    public (int Words, int Depth) Of(ReadOnlySpan<Finding> findings)
    {
        _edges.Clear();
        foreach (ref readonly var finding in findings)
        {
            _edges.Add((2L * finding.Words.Start) + 1);
            _edges.Add(2L * finding.Words.End);
        }

        _edges.Sort();
        var (words, depth, maxDepth, previous) = (0, 0, 0, 0);
        foreach (var edge in _edges)
        {
            var index = (int)(edge / 2);
            words += depth > 0 ? _counted[index] - _counted[previous] : 0;
            depth += edge % 2 == 1 ? 1 : -1;
            maxDepth = Math.Max(maxDepth, depth);
            previous = index;
        }

        return (words, maxDepth);
    }
}

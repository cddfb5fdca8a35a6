using BinSketch.Experiments.Data;

namespace BinSketch.Experiments.Algorithms;

/// <summary>What a sketch is made for.</summary>
/// <param name="Length">The number of its entries. A sketch of bits takes a multiple of 64.</param>
/// <param name="Threshold">Null unless the algorithm <see cref="Algorithm.IsTunedToThreshold"/>.</param>
internal readonly record struct Shape(int Length, double? Threshold = null);

/// <summary>Turns what <see cref="Sketches.Compare"/> counted into a score.</summary>
internal delegate double Estimate(Measure measure, int query, int document, int count);

/// <summary>The sketches of a corpus. Comparing is the costly step, so one count serves every measure.</summary>
/// <param name="Compare">Takes the numbers of a query and a document.</param>
/// <param name="Estimate">Takes the same two, and their count.</param>
internal sealed record Sketches(Func<int, int, int> Compare, Estimate Estimate);

/// <summary>A way to sketch sets and to estimate their scores.</summary>
internal abstract class Algorithm(string name, params Measure[] measures)
{
    protected const int ValueBits = 32;

    public string Name => name;

    public IReadOnlyList<Measure> Measures => measures;

    /// <summary>Whether each threshold needs sketches of its own.</summary>
    public virtual bool IsTunedToThreshold => false;

    protected virtual int EntryBits => 1;

    /// <summary>The lengths that match these widths in entries, and those that match them in bytes.</summary>
    public virtual IEnumerable<int> Lengths(Corpus corpus, IEnumerable<int> widths) =>
        widths.SelectMany(width => new[] { width / EntryBits, width }).Distinct().Order();

    /// <summary>What a stored document takes: its sketch, and its size if the measure's estimate reads that.</summary>
    public int Bytes(int length, Measure measure) =>
        (((length * EntryBits) + 7) / 8) + (StoresSize(measure) ? sizeof(int) : 0);

    /// <summary>
    /// Draws the hash functions and does the work that these shapes share. The result makes the sketches of any of
    /// them.
    /// </summary>
    public abstract Func<Shape, Sketches> Prepare(Corpus corpus, int seed, IReadOnlyList<Shape> shapes);

    protected virtual bool StoresSize(Measure measure) => false;
}

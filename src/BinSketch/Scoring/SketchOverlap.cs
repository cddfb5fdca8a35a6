namespace BinSketch.Scoring;

/// <summary>What two sketches of one width, and the true sizes of their sets, have to say.</summary>
/// <param name="SizeA">The number of features of the query.</param>
/// <param name="SizeB">The number of features of the document.</param>
/// <param name="PopcountA">The bits set in the query's sketch.</param>
/// <param name="PopcountB">The bits set in the document's sketch.</param>
/// <param name="Common">The bits set in both.</param>
internal readonly record struct SketchOverlap(int SizeA, int SizeB, int PopcountA, int PopcountB, int Common)
{
    /// <summary>
    /// Never below the true intersection: each bit that only one sketch has proves a feature that only its set has.
    /// </summary>
    public int Bound => Common == 0 ? 0 : Math.Min(SizeA - PopcountA, SizeB - PopcountB) + Common;

    /// <summary>The bits set in either sketch.</summary>
    public int Either => PopcountA + PopcountB - Common;
}

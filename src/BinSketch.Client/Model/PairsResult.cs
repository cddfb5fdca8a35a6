namespace BinSketch.Client;

/// <summary>Every similar pair of a collection. The pairs stay with the service until they are enumerated.</summary>
public sealed class PairsResult
{
    /// <summary>For a fake <see cref="IBinSketchClient"/>.</summary>
    public PairsResult(long total, IReadOnlyList<HistogramBin> histogram, IAsyncEnumerable<SimilarPair> pairs)
    {
        Total = total;
        Histogram = histogram;
        Pairs = pairs;
    }

    /// <summary>The number of pairs.</summary>
    public long Total { get; }

    /// <summary>Their scores in up to 100 bins, rising.</summary>
    public IReadOnlyList<HistogramBin> Histogram { get; }

    /// <summary>The best first. Each enumeration streams them anew, until the job's result expires.</summary>
    public IAsyncEnumerable<SimilarPair> Pairs { get; }
}

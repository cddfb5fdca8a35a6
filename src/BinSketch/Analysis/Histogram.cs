using System.Runtime.InteropServices;

namespace BinSketch.Analysis;

/// <summary>Counts scores: a share in hundredths, and a count by its value.</summary>
internal sealed class Histogram(Measure measure, double threshold)
{
    private const int MaxBins = 100;

    private readonly Dictionary<int, long> _counts = [];
    private readonly bool _isShare = measure is not (Measure.Hamming or Measure.InnerProduct);

    public void Add(double score) => CollectionsMarshal.GetValueRefOrAddDefault(_counts, Step(score), out _)++;

    /// <summary>
    /// Up to 100 bins of one width, rising: from the threshold to 1 for a share, and over the scores seen for a count.
    /// </summary>
    public List<HistogramBin> Bins()
    {
        if (!_isShare && _counts.Count == 0)
        {
            return [];
        }

        var (first, last, unit) = _isShare
            ? (Step(threshold), MaxBins - 1, 100.0)
            : (_counts.Keys.Min(), _counts.Keys.Max(), 1.0);
        var width = ((last - first) / MaxBins) + 1;
        var counts = new long[((last - first) / width) + 1];
        foreach (var (step, count) in _counts)
        {
            counts[(step - first) / width] += count;
        }

        return
        [
            .. counts.Select(
                (count, bin) =>
                    new HistogramBin((first + (bin * width)) / unit, (first + ((bin + 1) * width)) / unit, count)
            ),
        ];
    }

    /// <summary>Compares with the bin's own edge, since 0.29 × 100 is just under 29.</summary>
    private int Step(double score)
    {
        if (!_isShare)
        {
            return (int)score;
        }

        var nearest = (int)Math.Round(score * 100);
        return Math.Min(MaxBins - 1, score >= nearest / 100.0 ? nearest : nearest - 1);
    }
}

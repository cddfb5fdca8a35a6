namespace BinSketch.Tests.Oracles;

/// <summary>Seeded searches, with thresholds that small sets often meet exactly.</summary>
internal static class Requests
{
    private static readonly double[] Shares = [0, 0.1, 0.25, 0.3, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1];
    private static readonly double[] Counts = [0, 1, 2, 2.5, 5, 10, 30, 100];
    private static readonly int?[] Ks = [null, 1, 3, 50, 100_000];

    public static double Threshold(Random random, Measure measure) =>
        random.GetItems(measure is Measure.Hamming or Measure.InnerProduct ? Counts : Shares, 1)[0];

    public static SearchRequest Next(Random random, Measure measure) =>
        new()
        {
            Measure = measure,
            Alpha = Ratio.Alpha(measure),
            Beta = Ratio.Beta(measure),
            Threshold = random.Next(3) == 0 ? null : Threshold(random, measure),
            K = random.GetItems(Ks, 1)[0],
        };

    /// <summary>Now and then adds an offset, or a highest score.</summary>
    public static SearchRequest Paged(this SearchRequest request, Random random)
    {
        var maxScore = Threshold(random, request.Measure);
        var leavesNone =
            request.Measure == Measure.Hamming ? maxScore > request.Threshold : maxScore < request.Threshold;
        return request with
        {
            Offset = request.K < 1000 && random.Next(4) == 0 ? random.Next(30) : null,
            MaxScore = !leavesNone && random.Next(4) == 0 ? maxScore : null,
        };
    }
}

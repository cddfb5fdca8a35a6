using System.Globalization;

namespace BinSketch.Cli.Output;

/// <summary>Puts a stage's progress into words: the amount, the rate and the time left.</summary>
internal static class ProgressText
{
    /// <summary>A rate over less time is mostly noise.</summary>
    private static readonly TimeSpan MinElapsed = TimeSpan.FromSeconds(0.5);

    /// <param name="done">Bytes or steps so far.</param>
    /// <param name="total">Null if it is unknown.</param>
    /// <param name="inBytes">Whether the two are bytes.</param>
    /// <param name="elapsed">Since the stage began.</param>
    public static string Of(double done, double? total, bool inBytes, TimeSpan elapsed)
    {
        if (done == 0)
        {
            return "";
        }

        var amount = (inBytes, total) switch
        {
            (true, null) => $"{done / 1e6:N1} MB",
            (true, _) => $"{done / 1e6:N1}/{total / 1e6:N1} MB",
            (false, null) => $"{done:N0}",
            (false, _) => $"{100 * done / total:N0}%",
        };
        if (elapsed < MinElapsed)
        {
            return amount;
        }

        var perSecond = done / elapsed.TotalSeconds;
        var rate = inBytes ? $"{perSecond / 1e6:N1} MB/s" : $"{perSecond:N0}/s";
        return total is null
            ? $"{amount}, {rate}"
            : $"{amount}, {rate}, {Clock((total.Value - done) / perSecond)} left";
    }

    private static string Clock(double seconds)
    {
        var whole = (long)Math.Ceiling(Math.Max(0, seconds));
        return whole < 3600
            ? string.Create(CultureInfo.InvariantCulture, $"{whole / 60}:{whole % 60:00}")
            : string.Create(CultureInfo.InvariantCulture, $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}");
    }
}

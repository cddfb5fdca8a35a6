using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace BinSketch.Service.Metrics;

/// <summary>The service's own metrics: searches and writes.</summary>
internal sealed class ServiceMetrics
{
    public const string MeterName = "BinSketch";

    private static readonly InstrumentAdvice<double> DurationBuckets = new()
    {
        HistogramBucketBoundaries =
        [
            0.0001,
            0.00025,
            0.0005,
            0.001,
            0.0025,
            0.005,
            0.01,
            0.025,
            0.05,
            0.1,
            0.25,
            1,
            5,
            30,
        ],
    };

    private readonly Histogram<double> _searchTime;
    private readonly Histogram<double> _writeTime;
    private readonly Counter<long> _verified;
    private readonly Counter<long> _incomplete;

    public ServiceMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        _searchTime = meter.CreateHistogram(
            "binsketch.search.duration",
            "s",
            "The time of a search, by the mode asked for.",
            advice: DurationBuckets
        );
        _writeTime = meter.CreateHistogram(
            "binsketch.write.duration",
            "s",
            "The time from a parsed write to its commit.",
            advice: DurationBuckets
        );
        _verified = meter.CreateCounter<long>(
            "binsketch.candidates.verified",
            "{document}",
            "Candidates whose features a search read."
        );
        _incomplete = meter.CreateCounter<long>(
            "binsketch.search.incomplete",
            "{search}",
            "Answers that are not proven complete."
        );
    }

    public SearchAnswer Record(SearchAnswer answer)
    {
        var mode = Tag(
            "mode",
            answer.Mode switch
            {
                SearchMode.Auto => "auto",
                SearchMode.Exact => "exact",
                _ => "estimate",
            }
        );
        _searchTime.Record(answer.TookMs / 1000, mode);
        _verified.Add(answer.Verified, mode);
        _incomplete.Add(answer.Complete ? 0 : 1, mode);
        return answer;
    }

    /// <summary>Runs a write and records its duration.</summary>
    /// <param name="operation">The value of the metric's label: document, batch, patch, delete or import.</param>
    /// <param name="write">Counted only if it succeeds.</param>
    public async Task<T> TimeAsync<T>(string operation, Func<Task<T>> write)
    {
        var started = Stopwatch.GetTimestamp();
        var result = await write();
        _writeTime.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, Tag("operation", operation));
        return result;
    }

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}

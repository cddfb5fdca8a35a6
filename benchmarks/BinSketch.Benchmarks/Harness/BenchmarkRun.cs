using BinSketch.Benchmarks.Data;

namespace BinSketch.Benchmarks.Harness;

/// <summary>
/// One run: its settings, the large corpus that sections share, and the targets that they have measured.
/// </summary>
internal sealed class BenchmarkRun(Settings settings) : IDisposable
{
    private readonly List<object?[]> _targets = [];
    private Corpus? _large;

    public Settings Settings { get; } = settings;

    public Corpus LargeCorpus => _large ??= Corpus.OfSynthetic(Settings.Documents, Settings);

    /// <summary>The peers' median milliseconds on the large corpus, once they are measured.</summary>
    public Dictionary<(string Peer, Workload Workload), double> PeerTimes { get; } = [];

    public double PeerTime(string peer, Workload workload) => PeerTimes.GetValueOrDefault((peer, workload), double.NaN);

    public void TargetAtLeast(string what, double measured, double target) =>
        RecordTarget(what, measured, $"≥ {target}", measured >= target);

    public void TargetAtMost(string what, double measured, double target) =>
        RecordTarget(what, measured, $"≤ {target}", measured <= target);

    public void PrintTargets()
    {
        Table.Start(
            Settings.Quick ? "Targets, which hold only at full size" : "Targets",
            "What",
            "Measured",
            "Target",
            "Met"
        );
        _targets.ForEach(Table.Row);
    }

    /// <summary>Frees its memory and its folder. The next use builds it again.</summary>
    public void ReleaseLargeCorpus()
    {
        _large?.Dispose();
        _large = null;
    }

    public void Dispose() => ReleaseLargeCorpus();

    private void RecordTarget(string what, double measured, string target, bool met)
    {
        if (!double.IsNaN(measured))
        {
            _targets.Add([what, measured, target, met ? "yes" : "**no**"]);
        }
    }
}

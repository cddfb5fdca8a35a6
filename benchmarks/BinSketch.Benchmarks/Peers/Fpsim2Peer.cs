using System.Globalization;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// FPSim2, which scans folded fingerprints within bounds on their popcount, timed inside a Python process.
/// </summary>
internal static class Fpsim2Peer
{
    /// <summary>An id, 2,048 bits and a popcount.</summary>
    public const int BytesEach = 8 + 256 + 8;

    /// <summary>One result for each workload; null where FPSim2 is not installed.</summary>
    public static List<Timed<int[]>>? Search(
        Settings settings,
        List<Content> documents,
        List<Content> queries,
        Workload[] workloads
    )
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder["documents"], documents.Select(content => string.Join(' ', content.Indices!)));
        File.WriteAllLines(folder["queries"], queries.Select(content => string.Join(' ', content.Indices!)));
        var thresholds = workloads.Select(workload => (workload.Threshold ?? 0).ToString(CultureInfo.InvariantCulture));
        var lines = PythonPeer.Run(
            settings,
            "FPSim2",
            "fpsim2_search.py",
            [folder["documents"], folder["queries"], .. thresholds]
        );
        return lines?.Chunk(queries.Count).Select(PythonPeer.ReadTimedRows).ToList();
    }
}

using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Peers;

/// <summary>FAISS IndexBinaryFlat, which ranks by Hamming distance, timed inside a Python process.</summary>
internal static class FaissPeer
{
    /// <summary>Null where FAISS is not installed.</summary>
    public static Timed<int[]>? Search(Settings settings, FlatSketches documents, FlatSketches queries, List<int> ks)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["documents"], documents.Bytes);
        File.WriteAllBytes(folder["queries"], queries.Bytes);
        string[] arguments = [folder["documents"], folder["queries"], $"{FlatSketches.Bits}", string.Join(',', ks)];
        return PythonPeer.Run(settings, "faiss", "faiss_flat.py", arguments) is { } lines
            ? PythonPeer.ReadTimedRows(lines)
            : null;
    }
}

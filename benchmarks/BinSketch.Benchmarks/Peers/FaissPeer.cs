using System.Globalization;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Peers;

/// <summary>FAISS IndexBinaryFlat, which ranks by Hamming distance, timed inside a Python process.</summary>
internal static class FaissPeer
{
    private static readonly Lazy<string?> Python = new(() =>
        Array.Find(["python3", "/usr/bin/python3"], python =>
            ChildProcess.TryRun(python, ["-c", "import faiss"]) is not null
        )
    );

    /// <summary>Null where FAISS is not installed.</summary>
    public static Timed<int[]>? Search(FlatSketches documents, FlatSketches queries, List<int> ks)
    {
        if (Python.Value is not { } python)
        {
            return null;
        }

        var documentFile = Path.GetTempFileName();
        var queryFile = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(documentFile, documents.Bytes);
            File.WriteAllBytes(queryFile, queries.Bytes);
            var script = Path.Combine(AppContext.BaseDirectory, "Peers", "faiss_flat.py");
            var lines = ChildProcess
                .Run(python, [script, documentFile, queryFile, $"{FlatSketches.Bits}", string.Join(',', ks)])
                .ConvertAll(line => line.Split(' '));
            return new(
                lines.ConvertAll(line =>
                    Array.ConvertAll(line[1..], row => int.Parse(row, CultureInfo.InvariantCulture))
                ),
                lines.ConvertAll(line => double.Parse(line[0], CultureInfo.InvariantCulture))
            );
        }
        finally
        {
            File.Delete(documentFile);
            File.Delete(queryFile);
        }
    }
}

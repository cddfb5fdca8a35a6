using System.Runtime.InteropServices;
using Cloud.Unum.USearch;

namespace BinSketch.Benchmarks.Peers;

/// <summary>
/// USearch on sketches under Tanimoto: its exact search, and its HNSW index with the default parameters.
/// </summary>
internal sealed partial class USearchPeer : IDisposable
{
    private const int OneBitScalars = 5;
    private const int TanimotoMetric = 9;

    private readonly USearchIndex _index = new(MetricKind.Tanimoto, ScalarKind.Bits1, FlatSketches.Bits);

    /// <summary>Builds the HNSW index.</summary>
    public USearchPeer(FlatSketches sketches)
    {
        foreach (var rows in Enumerable.Range(0, sketches.Count).Chunk(10_000))
        {
            _index.Add(Array.ConvertAll(rows, row => (ulong)row), Array.ConvertAll(rows, row => Floats(sketches[row])));
        }
    }

    /// <summary>The size of the saved index.</summary>
    public long Bytes
    {
        get
        {
            var path = Path.GetTempFileName();
            _index.Save(path);
            var bytes = new FileInfo(path).Length;
            File.Delete(path);
            return bytes;
        }
    }

    /// <summary>The wrapper takes a float for each bit, the most significant first.</summary>
    public static float[] Floats(ReadOnlySpan<byte> sketch)
    {
        var floats = new float[FlatSketches.Bits];
        for (var bit = 0; bit < floats.Length; bit++)
        {
            floats[bit] = sketch[bit / 8] >> (7 - (bit % 8)) & 1;
        }

        return floats;
    }

    /// <summary>On one thread. The wrapper has no exact search, so this calls the C library.</summary>
    public static int[] Exact(FlatSketches sketches, ReadOnlySpan<byte> query, int k)
    {
        var keys = new ulong[k];
        var distances = new float[k];
        ExactSearch(
            sketches.Bytes,
            sketches.Count,
            FlatSketches.RowBytes,
            query,
            1,
            FlatSketches.RowBytes,
            OneBitScalars,
            FlatSketches.Bits,
            TanimotoMetric,
            k,
            1,
            keys,
            k * sizeof(ulong),
            distances,
            k * sizeof(float),
            out var error
        );
        return error == 0
            ? Array.ConvertAll(keys, key => (int)key)
            : throw new InvalidOperationException(Marshal.PtrToStringUTF8(error));
    }

    public int[] Search(float[] query, int k)
    {
        var found = _index.Search(query, k, out var keys, out _);
        return Array.ConvertAll(keys[..found], key => (int)key);
    }

    public void Dispose() => _index.Dispose();

    [LibraryImport("libusearch_c", EntryPoint = "usearch_exact_search")]
    private static partial void ExactSearch(
        ReadOnlySpan<byte> dataset,
        nint rows,
        nint rowStride,
        ReadOnlySpan<byte> queries,
        nint queryCount,
        nint queryStride,
        int scalarKind,
        nint dimensions,
        int metric,
        nint k,
        nint threads,
        Span<ulong> keys,
        nint keyStride,
        Span<float> distances,
        nint distanceStride,
        out nint error
    );
}

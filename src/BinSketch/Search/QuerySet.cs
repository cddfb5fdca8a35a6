using System.Numerics;
using BinSketch.Index;
using BinSketch.Index.Narrow;
using BinSketch.Index.Wide;
using BinSketch.Scoring;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Search;

/// <summary>The set that a search looks for. It is sketched once for each width of document that it meets.</summary>
internal sealed class QuerySet
{
    private readonly QuerySketch?[] _sketches = new QuerySketch?[28];

    public QuerySet(ulong[] features)
    {
        Features = features;
        Size = features.Length;
    }

    /// <summary>A stored document of a collection that keeps no features, and so has one width.</summary>
    public QuerySet(int size, byte[] sketch)
    {
        Size = size;
        StoredSketch = sketch;
    }

    public int Size { get; }

    public ulong[]? Features { get; }

    /// <summary>The weights of the features. A search under the measure idf needs them, and no other has any.</summary>
    public IdfQuery? Idf { get; private set; }

    /// <summary>The columns of the features, as far as they have been looked up.</summary>
    public ProbedColumns Columns => field ??= new ProbedColumns(Features!);

    /// <summary>Null where there are features.</summary>
    public byte[]? StoredSketch { get; }

    /// <summary>A stored document as a query.</summary>
    public static QuerySet Of(Row row, IRowReader reader, bool keepsFeatures) =>
        keepsFeatures
            ? new(reader.ReadFeatures(row.Sequence).ToArray())
            : new(row.Size, reader.ReadSketch(row.Sequence));

    public static QuerySet Of(SketchedDocument document) =>
        document.Features is null ? new(document.Size, document.Sketch) : new(document.Features);

    /// <summary>The same set, with a weight for each of its features.</summary>
    public QuerySet WithWeights(int[] weights)
    {
        var weighted = (QuerySet)MemberwiseClone();
        weighted.Idf = new IdfQuery(Features!, weights);
        return weighted;
    }

    public byte[] SketchAt(int width) => StoredSketch ?? Sketch.Of(Features, width);

    public QuerySketch At(int width, BitFrequencies bitFrequencies) =>
        _sketches[BitOperations.Log2((uint)width)] ??=
            Features is not null && Width.Words(width) > (4 * Size) + 64
                ? QuerySketch.Sparse(Features, width, bitFrequencies)
                : QuerySketch.Dense(SketchAt(width), width, bitFrequencies);
}

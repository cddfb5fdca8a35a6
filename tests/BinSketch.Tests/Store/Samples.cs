using System.Text;
using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Sketching;
using BinSketch.Store;

namespace BinSketch.Tests.Store;

/// <summary>Rows for the store's tests, and the short ways to write and check them.</summary>
internal static class Samples
{
    /// <summary>
    /// In code point order, which is neither UTF-16's (the last two) nor that of numbers or of any culture.
    /// </summary>
    public static readonly string[] OrderedIds =
    [
        "'; --",
        "007",
        "10",
        "7",
        "9",
        "Z",
        "a",
        "a ",
        "e\u0301",
        "\u00E9",
        "\uFFFD",
        "\U0001F600",
    ];

    public static CollectionDefinition Definition(string name) =>
        new()
        {
            Name = name,
            Seed = 1,
            SketchBits = null,
            Sparsity = null,
            ErrorProbability = null,
            KeepFeatures = true,
            Text = new TextOptions(),
            Shards = null,
            MappingVersion = 1,
            UnicodeVersion = "16.0",
        };

    /// <summary>Every part differs from size to size.</summary>
    public static SketchedDocument Sample(string id, int size = 3)
    {
        var random = new Random(size);
        var sketch = new byte[16 + (size / 2)];
        random.NextBytes(sketch);
        var features = Enumerable.Range(0, size).Select(_ => (ulong)random.NextInt64() * 2).Order().ToArray();
        return new(
            id,
            size,
            sketch,
            features,
            Encoding.UTF8.GetBytes($$"""{"n":{{size}}}"""),
            [(ulong)size, ulong.MaxValue]
        );
    }

    public static T Write<T>(this IDocumentStore store, Func<IStoreWriter, T> work)
    {
        using var writer = store.BeginWrite();
        var result = work(writer);
        writer.Commit();
        return result;
    }

    public static void Write(this IDocumentStore store, Action<IStoreWriter> work)
    {
        using var writer = store.BeginWrite();
        work(writer);
        writer.Commit();
    }

    public static long AddCollection(this IDocumentStore store, string name) =>
        store.Write(writer => writer.AddCollection(Definition(name)));

    public static long Put(this IDocumentStore store, long collection, SketchedDocument document) =>
        store.Write(writer => writer.Put(collection, document).Sequence);

    public static List<LoadedRow> LoadAll(this IDocumentStore store)
    {
        var sink = new Sink();
        store.Load(sink);
        return sink.Rows;
    }

    public static void AssertHolds(this IStoreReader reader, long sequence, SketchedDocument document)
    {
        Assert.Equal(document.Sketch, reader.ReadSketch(sequence));
        Assert.Equal(document.Metadata, reader.ReadMetadata(sequence));
        if (document.Features is not null)
        {
            Assert.Equal(document.Features.AsSpan(), reader.ReadFeatures(sequence));
        }
    }

    public static void AssertPurged(this IStoreReader reader, long sequence)
    {
        Assert.Throws<InvalidOperationException>(() => reader.ReadSketch(sequence));
        Assert.Throws<InvalidOperationException>(() => reader.ReadMetadata(sequence));
        Assert.Throws<InvalidOperationException>(() => reader.ReadFeatures(sequence).Length);
    }

    /// <summary>A loaded row that compares by value.</summary>
    internal sealed record LoadedRow(long Collection, long Sequence, string Id, int Size, string Sketch, string Terms)
    {
        public static LoadedRow Of(long collection, long sequence, SketchedDocument document) =>
            new(
                collection,
                sequence,
                document.Id,
                document.Size,
                Convert.ToHexString(document.Sketch),
                string.Join(',', document.Terms)
            );
    }

    private sealed class Sink : IRowSink
    {
        public List<LoadedRow> Rows { get; } = [];

        public void Add(long collection, in IndexRow row) =>
            Rows.Add(
                LoadedRow.Of(
                    collection,
                    row.Sequence,
                    new(
                        Encoding.UTF8.GetString(row.Id),
                        row.Size,
                        row.Sketch.ToArray(),
                        null,
                        null,
                        row.Terms.ToArray()
                    )
                )
            );
    }
}

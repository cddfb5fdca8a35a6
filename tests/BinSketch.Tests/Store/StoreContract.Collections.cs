using BinSketch.Engine;
using BinSketch.Model;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

public abstract partial class StoreContract
{
    [Theory]
    [InlineData(0UL)]
    [InlineData((1UL << 53) + 1)]
    [InlineData(1UL << 63)]
    [InlineData(ulong.MaxValue)]
    public void AddCollection_AnySeed_KeepsEveryField(ulong seed)
    {
        using var store = Open();
        var full = new CollectionDefinition
        {
            Name = "full",
            Seed = seed,
            SketchBits = 2048,
            Sparsity = 77,
            ErrorProbability = 0.1 + 0.2,
            KeepFeatures = false,
            Text = new TextOptions(TextUnit.Char, 5),
            Shards = 3,
            MappingVersion = 9,
            UnicodeVersion = "15.10",
        };

        var (first, second) = store.Write(writer =>
            (writer.AddCollection(full), writer.AddCollection(Definition("plain")))
        );

        Assert.Equal(
            [new(first, full), new(second, Definition("plain"))],
            store.ReadCollections().OrderBy(stored => stored.Key)
        );
    }

    [Fact]
    public void DropCollection_WithRows_FreesTheNameAndKeepsTheRowsReadable()
    {
        using var store = Open();
        var dropped = store.AddCollection("c");
        var sequence = store.Put(dropped, Sample("a"));

        var renewed = store.Write(writer =>
        {
            writer.DropCollection(dropped);
            return writer.AddCollection(Definition("c"));
        });

        using var reader = store.OpenReader();
        Assert.Equal([renewed], store.ReadCollections().Select(stored => stored.Key));
        Assert.Empty(store.LoadAll());
        Assert.Null(reader.Find(renewed, "a"));
        reader.AssertHolds(sequence, Sample("a"));
    }

    [Fact]
    public void PurgeCollection_InSteps_RemovesItAloneAndNeverReusesItsKey()
    {
        using var store = Open();
        var kept = store.AddCollection("kept");
        var dropped = store.AddCollection("dropped");
        var survivor = store.Put(kept, Sample("a"));
        var sequences = "aaabc".Select(id => store.Put(dropped, Sample($"{id}"))).ToList();
        store.Write(writer => writer.DropCollection(dropped));

        var steps = Enumerable
            .Range(0, 4)
            .Select(_ => store.Write(writer => writer.PurgeCollection(dropped, 2)))
            .ToList();

        Assert.Equal([false, false, true, true], steps);
        Assert.True(store.AddCollection("next") > dropped);
        using var reader = store.OpenReader();
        Assert.All(sequences, reader.AssertPurged);
        reader.AssertHolds(survivor, Sample("a"));
    }
}

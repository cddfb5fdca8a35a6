using BinSketch.Engine;
using BinSketch.Store;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

/// <summary>What every store must do. This part covers documents.</summary>
public abstract partial class StoreContract
{
    [Fact]
    public void Put_NewId_ComesBackWhole()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var document = Sample("a");

        var (sequence, replaced) = store.Write(writer => writer.Put(collection, document));

        using var reader = store.OpenReader();
        Assert.Null(replaced);
        Assert.Equivalent(
            new DocumentRow(sequence, sequence, "a", 3, document.Sketch, document.Metadata),
            reader.Find(collection, "a"),
            strict: true
        );
        reader.AssertHolds(sequence, document);
        Assert.Null(reader.Find(collection, "A"));
        Assert.Null(reader.Find(collection + 1, "a"));
    }

    [Fact]
    public void Put_EmptyAndAbsentParts_StayDistinct()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        SketchedDocument[] documents =
        [
            Sample("full"),
            new("no metadata", 0, [0], [], null, []),
            new("no features", 2, [3], null, "{}"u8.ToArray(), [1]),
            new("neither", 2, [3], null, null, []),
            new("empty blobs", 0, [], [], [], []),
        ];

        var sequences = store.Write(writer =>
            Array.ConvertAll(documents, document => writer.Put(collection, document).Sequence)
        );

        using var reader = store.OpenReader();
        Assert.All(documents, (document, i) =>
        {
            reader.AssertHolds(sequences[i], document);
            Assert.Equal(document.Metadata, reader.Find(collection, document.Id)!.Metadata);
        });
        Assert.Equal(
            documents.Select((document, i) => LoadedRow.Of(collection, sequences[i], document)),
            store.LoadAll()
        );

        // The collection keeps features, so a store that checks its rows calls their absence damage.
        Assert.All(sequences[2..4], sequence =>
            Assert.True(
                Record.Exception(() => reader.ReadFeatures(sequence).Length)
                    is InvalidOperationException
                        or BinSketchException
            )
        );
    }

    [Fact]
    public void Put_TakenId_RetiresTheOldRowAndKeepsItsArrival()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var first = store.Put(collection, Sample("a", 1));

        var (second, third) = store.Write(writer =>
            (writer.Put(collection, Sample("a", 2)), writer.Put(collection, Sample("a", 3)))
        );

        using var reader = store.OpenReader();
        Assert.Equal(new RetiredRow(first, 1), second.Replaced);
        Assert.Equal(new RetiredRow(second.Sequence, 2), third.Replaced);
        Assert.Equal(
            [(third.Sequence, first)],
            reader.List(collection, null, 10).Select(row => (row.Sequence, row.Arrival))
        );
        reader.AssertHolds(first, Sample("a", 1));
    }

    [Fact]
    public void Retire_StoredId_FreesTheIdAndKeepsTheRow()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var first = store.Put(collection, Sample("a"));

        Assert.Equal(new RetiredRow(first, 3), store.Write(writer => writer.Retire(collection, "a")));
        Assert.Null(store.Write(writer => writer.Retire(collection, "a")));
        Assert.Empty(store.LoadAll());
        var second = store.Put(collection, Sample("a", 5));

        using var reader = store.OpenReader();
        reader.AssertHolds(first, Sample("a"));
        Assert.Equal(second, reader.Find(collection, "a")!.Arrival);
    }

    [Fact]
    public void Purge_HighestRow_RemovesItAndNeverReusesItsNumber()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var purged = store.Put(collection, Sample("a"));

        store.Write(writer => writer.Purge(writer.Retire(collection, "a")!.Value.Sequence));

        Assert.True(store.Put(collection, Sample("b")) > purged);
        using var reader = store.OpenReader();
        reader.AssertPurged(purged);
    }

    [Fact]
    public void List_InPages_GivesEachIdOnceInCodePointOrder()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        store.Put(store.AddCollection("other"), Sample("b"));
        store.Write(writer => Array.ForEach([.. OrderedIds.Reverse()], id => writer.Put(collection, Sample(id))));

        using var reader = store.OpenReader();
        string[] Page(string? after, int limit) => [.. reader.List(collection, after, limit).Select(row => row.Id)];
        Assert.Equal(OrderedIds, Page(null, int.MaxValue));
        Assert.All(OrderedIds, (id, i) => Assert.Equal(OrderedIds.Skip(i + 1).Take(2), Page(id, 2)));
        Assert.Equal(["e\u0301"], Page("b", 1));
        Assert.Empty(Page(null, 0));
    }

    [Fact]
    public void Load_AfterRandomWrites_EqualsADictionary()
    {
        using var store = Open();
        long[] collections = [store.AddCollection("c"), store.AddCollection("d")];
        var random = new Random(7);
        var committed = new Dictionary<(long, string), LoadedRow>();
        for (var round = 0; round < 40; round++)
        {
            var rows = committed.ToDictionary();
            using (var writer = store.BeginWrite())
            {
                for (var step = 0; step < 20; step++)
                {
                    var collection = collections[random.Next(2)];
                    var document = Sample($"{random.Next(30)}", random.Next(50));
                    RetiredRow? expected = rows.Remove((collection, document.Id), out var old)
                        ? new(old.Sequence, old.Size)
                        : null;
                    if (random.Next(3) == 0)
                    {
                        Assert.Equal(expected, writer.Retire(collection, document.Id));
                        continue;
                    }

                    var (sequence, replaced) = writer.Put(collection, document);
                    Assert.Equal(expected, replaced);
                    rows[(collection, document.Id)] = LoadedRow.Of(collection, sequence, document);
                }

                if (random.Next(4) > 0)
                {
                    writer.Commit();
                    committed = rows;
                }
            }

            Assert.Equal(committed.Values.OrderBy(row => row.Sequence), store.LoadAll());
        }
    }

    /// <summary>An empty store.</summary>
    private protected abstract IDocumentStore Open();
}

using BinSketch.Engine;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

public abstract partial class StoreContract
{
    [Fact]
    public void BeginWrite_BeforeTheCommit_ShowsItsWritesToItselfAlone()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var old = store.Put(collection, Sample("a", 1));

        using var writer = store.BeginWrite();
        var sequence = writer.Put(collection, Sample("a", 2)).Sequence;

        using var reader = store.OpenReader();
        writer.AssertHolds(sequence, Sample("a", 2));
        Assert.Equal(sequence, writer.Find(collection, "a")!.Sequence);
        Assert.Equal(old, reader.Find(collection, "a")!.Sequence);
    }

    [Fact]
    public void BeginWrite_DisposedWithoutACommit_UndoesEverything()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        var retired = store.Put(collection, Sample("a", 1));
        store.Put(collection, Sample("a", 2));
        var before = store.LoadAll();

        using (var writer = store.BeginWrite())
        {
            writer.Purge(retired);
            writer.Put(collection, Sample("a", 3));
            writer.Put(writer.AddCollection(Definition("d")), Sample("b"));
            writer.DropCollection(collection);
        }

        using var reader = store.OpenReader();
        Assert.Equal(before, store.LoadAll());
        Assert.Equal(["c"], store.ReadCollections().Select(stored => stored.Definition.Name));
        reader.AssertHolds(retired, Sample("a", 1));
    }

    [Fact]
    public void OpenReader_RowCommittedAfterItsFirstLookUp_FindsItBySequence()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        using var reader = store.OpenReader();
        Assert.Null(reader.Find(collection, "a"));

        var sequence = store.Put(collection, Sample("a"));

        reader.AssertHolds(sequence, Sample("a"));
    }

    [Fact]
    public async Task OpenReader_WhileAWriterReplaces_SeesWholeRowsAndEarlierCommits()
    {
        using var store = Open();
        var collection = store.AddCollection("c");
        store.Put(collection, Sample("a", 0));
        var committed = 0;

        var writing = Task.Run(() =>
        {
            for (var size = 1; size <= 50; size++)
            {
                store.Put(collection, Sample("a", size));
                Volatile.Write(ref committed, size);
            }
        });
        var reading = Enumerable
            .Range(0, 3)
            .Select(_ =>
                Task.Run(async () =>
                {
                    do
                    {
                        await Task.Yield();
                        var atLeast = Volatile.Read(ref committed);
                        using var reader = store.OpenReader();
                        var row = reader.Find(collection, "a")!;
                        Assert.InRange(row.Size, atLeast, 50);
                        reader.AssertHolds(row.Sequence, Sample("a", row.Size));
                    } while (!writing.IsCompleted);
                })
            );

        await Task.WhenAll([writing, .. reading]);
    }
}

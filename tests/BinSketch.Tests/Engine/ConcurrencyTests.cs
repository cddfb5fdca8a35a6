using BinSketch.Engine;
using BinSketch.Model;
using BinSketch.Tests.Store;

namespace BinSketch.Tests.Engine;

public sealed class ConcurrencyTests : IDisposable
{
    private const string Name = CollectionDefinition.DefaultName;
    private readonly DataDirectory _directory = new();
    private readonly Catalog _catalog;

    public ConcurrencyTests() => _catalog = Catalog.Open(_directory.Open(), new());

    public void Dispose()
    {
        _catalog.Dispose();
        _directory.Dispose();
    }

    [Fact]
    public async Task Search_DuringReplacements_SeesEachBatchWholeAndVerifiesWhatItScanned()
    {
        const int Documents = 150;
        static Document[] Version(int version) =>
            [
                .. Enumerable
                    .Range(0, Documents)
                    .Select(number => new Document(
                        $"{number}",
                        Content.FromIndices(Enumerable.Range(0, 20 + version).Select(index => (ulong)index)),
                        Metadata.Parse($$"""{"v":{{version}}}""")
                    )),
            ];

        await _catalog.WriteAsync(Name, Version(0), null, default);
        var writer = Task.Run(async () =>
        {
            for (var version = 1; version <= 60; version++)
            {
                await _catalog.WriteAsync(Name, Version(version), null, default);
            }
        });

        await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            do
                            {
                                var results = _catalog
                                    .Get(Name)
                                    .Search(
                                        new()
                                        {
                                            Query = Query.FromId("0"),
                                            Measure = Measure.InnerProduct,
                                            Threshold = 1,
                                        },
                                        default
                                    )
                                    .Results;
                                var version = Assert.Single(
                                    results
                                        .Select(result => (result.Score, Metadata: result.Metadata.ToString()))
                                        .Distinct()
                                );
                                Assert.Equal(
                                    (Documents - 1, $$"""{"v":{{version.Score - 20}}}"""),
                                    (results.Count, version.Metadata)
                                );
                            } while (!writer.IsCompleted);
                        },
                        TaskCreationOptions.LongRunning
                    )
                )
                .Append(writer)
        );
    }

    [Fact]
    public async Task Write_BesideFailingWrites_IsStoredOnceAndSearchableAtOnce()
    {
        await Task.WhenAll(
            Enumerable
                .Range(0, 100)
                .Select(async number =>
                {
                    var content = Content.FromIndices((ulong)number);
                    var failing = _catalog.RemoveAsync("missing", "a", default);
                    Assert.Equal(
                        WriteStatus.Created,
                        (await _catalog.WriteAsync(Name, [new($"{number}", content)], null, default))[0].Status
                    );
                    Assert.Equal(
                        $"{number}",
                        Assert.Single(_catalog.Get(Name).Search(new() { Query = content }, default).Results).Id
                    );
                    await Assert.ThrowsAsync<BinSketchException>(() => failing);
                })
        );

        Assert.Equal(100, _catalog.Get(Name).Describe().Documents);
    }
}

using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Documents;

public sealed class SkipSimilarTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("""{"seed": 1}""")]
    [InlineData("""{"seed": 1, "sketchBits": 4096, "keepFeatures": false}""")]
    public async Task Write_NearCopiesInRacingRequestsAndBatches_StoresExactlyOne(string settings)
    {
        var name = await service.CreateCollectionAsync(settings);

        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 40)
                .Select(number =>
                    number % 2 == 0
                        ? service.PostAsync($"/documents?collection={name}&skipSimilar=0.9", NearCopy(number))
                        : service.PostAsync(
                            $"/documents/batch?collection={name}&skipSimilar=0.9",
                            new[] { NearCopy(number), NearCopy(100 + number) }
                        )
                )
        );

        var results = replies
            .SelectMany(reply => reply.Has("results") ? reply.Items("results") : [reply])
            .ToLookup(result => result.Text("status"));
        var stored = Assert.Single((await service.GetAsync($"/documents?collection={name}")).Ids("documents"));
        Assert.Equal(stored, Assert.Single(results["created"]).Text("id"));
        Assert.Equal(Enumerable.Repeat(stored, 59), results["duplicate"].Select(result => result.Text("duplicateOf")));
    }

    [Fact]
    public async Task Write_NearCopy_NamesTheNearestAndLeavesItsOwnIdAlone()
    {
        var name = await service.CreateCollectionAsync(
            documents: """
            [{"id": "a", "text": "a b c d"}, {"id": "b", "text": "a b c d e"}, {"id": "c", "text": "x"},
             {"id": "none", "text": ""}]
            """
        );
        Task<Reply> WriteAsync(string id, string text, string rule) =>
            service.SendAsync("POST", $"/documents?collection={name}&{rule}", new { id, text });

        var skipped = (await WriteAsync("c", "a b c d e f", "skipSimilar=2&measure=hamming")).Success(200);

        Assert.Equal(
            ("duplicate", "b", 1),
            (skipped.Text("status"), skipped.Text("duplicateOf"), skipped.Number("score"))
        );
        Assert.Equal(1, (await service.GetAsync($"/documents/c?collection={name}")).Number("size"));
        Assert.Equal(
            "replaced",
            (await WriteAsync("c", "x", "skipSimilar=1&measure=hamming")).Success().Text("status")
        );
        Assert.Equal(
            "created",
            (await WriteAsync("empty", "", "skipSimilar=1&measure=hamming")).Success().Text("status")
        );
        (await WriteAsync("d", "x", "skipSimilar=90")).Problem(400, "from 0 to 1");
        (await WriteAsync("d", "x", "measure=cosine")).Problem(400, "skipSimilar");
    }

    [Fact]
    public async Task Import_WithNearCopies_KeepsTheFirstOfEach()
    {
        var name = await service.CreateCollectionAsync(documents: """[{"id": "old", "indices": [7, 8]}]""");

        var result = await service.PostAsync(
            $"/imports?collection={name}&format=baskets&idPrefix=&skipSimilar=0.75",
            "1 2 3\n7 8\n1 2 3 4\n5\n3 2 1\n"
        );

        Assert.Equal((2, 3, 3), (result.Number("created"), result.Number("skipped"), result.Number("duplicates")));
        Assert.Equal(["1", "4", "old"], (await service.GetAsync($"/documents?collection={name}")).Ids("documents"));
    }

    /// <summary>Small sets under few ids make ties, empty sets and replacements within a write common.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Writes_OfRandomSets_KeepWhatComparingEachWithAllEarlierKeeps(bool isImport)
    {
        var name = await service.CreateCollectionAsync();
        var random = new Random(7);
        var model = new SortedDictionary<string, int[]>(StringComparer.Ordinal);
        for (var round = 0; round < 8; round++)
        {
            var documents = Enumerable
                .Range(0, 60)
                .Select(_ => new { id = $"d{random.Next(40)}", indices = RandomSet(random) })
                .ToList();
            var originals = documents.ConvertAll(document => StoreUnlessCopy(model, document.id, document.indices));

            if (isImport)
            {
                var lines = string.Join('\n', documents.Select(document => JsonSerializer.Serialize(document)));
                var result = await service.PostAsync($"/imports?collection={name}&skipSimilar=0.5", lines);
                Assert.Equal(originals.Count(original => original is not null), result.Number("duplicates"));
            }
            else
            {
                var batch = await service.PostAsync($"/documents/batch?collection={name}&skipSimilar=0.5", documents);
                Assert.Equal(
                    originals,
                    batch
                        .Items("results")
                        .Select(result => result.Has("duplicateOf") ? result.Text("duplicateOf") : null)
                );
            }

            var stored = (await service.GetAsync($"/documents?collection={name}&limit=100")).Items("documents");
            Assert.Equal(
                model.Select(entry => (entry.Key, entry.Value.Length)),
                stored.Select(document => (document.Text("id"), (int)document.Number("size")))
            );
        }
    }

    private static int[] RandomSet(Random random) =>
        [.. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(10)).Distinct()];

    /// <summary>Returns the id of the nearest other set from Jaccard 0.5 up, the lowest of equals.</summary>
    private static string? StoreUnlessCopy(SortedDictionary<string, int[]> model, string id, int[] set)
    {
        var matches =
            from other in model
            where other.Key != id && set.Length > 0
            let jaccard = (double)set.Intersect(other.Value).Count() / set.Union(other.Value).Count()
            where jaccard >= 0.5
            orderby jaccard descending
            select other.Key;
        var original = matches.FirstOrDefault();
        if (original is null)
        {
            model[id] = set;
        }

        return original;
    }

    private static object NearCopy(int number) =>
        new { id = $"{number}", indices = Enumerable.Range(0, 50).Append(1000 + number) };
}

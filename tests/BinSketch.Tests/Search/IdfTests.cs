using BinSketch.Index;
using BinSketch.Index.Wide;
using BinSketch.Scoring;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Search;

/// <summary>What the searches of every measure, which include idf, do not reach.</summary>
public class IdfTests
{
    [Fact]
    public void Search_ByHand_GivesTheScoresOfTheFormula()
    {
        var collection = new SketchCollection();
        collection.AddRange([
            new("short", Content.FromText("the cocoa")),
            new("long", Content.FromText("the cocoa b c d e f g h i j k")),
            .. Enumerable.Range(0, 8).Select(number => new Document($"{number}", Content.FromText("the"))),
        ]);

        var answer = collection.Search(
            new()
            {
                Query = Content.FromText("the cocoa why"),
                Measure = Measure.Idf,
                K = 3,
            }
        );

        // Of 10 documents, all have "the", two "cocoa" and none "why": ln(11/10.5)², ln(11/2.5)² and ln(11/0.5)².
        const double Total = 1 + 3 + 10;
        Assert.Equal(
            [("short", 4 / Total), ("long", 2 / Total), ("0", 1 / Total)],
            answer.Results.Select(result => (result.Id, result.Score))
        );
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(100, 3)]
    [InlineData(999_983, 211)]
    public void Rank_OfScoresThatAreEqualAsRatios_Ties(int querySize, int weight)
    {
        var idf = new IdfQuery(new ulong[querySize], [.. Enumerable.Repeat(weight, querySize)]);
        var third = idf.TotalWeight / 3;
        foreach (var size in new[] { querySize, querySize + 1, querySize + (querySize / 2) })
        {
            foreach (var shared in new[] { 1, third - 1, third })
            {
                Assert.Equal(idf.Rank(shared, size), idf.Rank(2 * shared, 4 * size));
                Assert.Equal(idf.Rank(shared, size), idf.Rank(3 * shared, 9 * size));
                Assert.True(idf.Rank(shared, size) < idf.Rank(shared + 1, size));
            }
        }

        Assert.Equal(0.5, idf.Rank(idf.TotalWeight, 4 * querySize));
    }

    [Fact]
    public void Count_InColumnsThatFeaturesShare_IsExactInEverySnapshot()
    {
        var sets = new Sets(1, universe: 1_000_000_000);
        var index = new ManualIndex();
        for (var number = 0; number < 1500; number++)
        {
            index.Put(
                $"{number}",
                [.. sets.Fresh(60), .. Enumerable.Range(0, 20).Select(_ => (ulong)sets.Random.Next(600))]
            );
        }

        index.Seal();
        HashSet<ulong> query = [.. Enumerable.Range(0, 20_000).Select(feature => (ulong)feature)];
        var features = index.Hash(query);
        List<(Snapshot Snapshot, long[] Counts)> states = [];
        for (var round = 0; round < 3; round++)
        {
            var counts = index.Model.Values.SelectMany(index.Hash).CountBy(feature => feature).ToDictionary();
            states.Add((index.Snapshot, [.. features.Select(feature => (long)counts.GetValueOrDefault(feature))]));
            index.Model.Keys.Where(_ => sets.Random.Next(8) == 0).ToList().ForEach(index.Remove);
        }

        var lengths = new ProbedColumns(features).Of(states[0].Snapshot.Wide.Segments[0].Segment);
        Assert.Contains(lengths.Zip(states[0].Counts), pair => pair.Second > 12 && pair.First.Length > pair.Second);
        foreach (var (snapshot, counts) in new[] { states[1], states[2], states[0], states[1] })
        {
            Assert.Equal(counts, new FrequencyCounter(snapshot, index, default).Count(new(features)).Counts);
        }
    }

    [Theory]
    [InlineData(1, 30_000, 12, 400)]
    [InlineData(2, 500, 9000, 40_000)]
    public void Search_WithManyDocumentsOrSumsThatOverflow_EqualsBruteForce(
        int seed,
        int count,
        int maxSize,
        int universe
    )
    {
        var sets = new Sets(seed, maxSize, universe);
        var index = new ManualIndex();
        for (var number = 0; number < count; number++)
        {
            index.Put($"{number}", sets.Next());
        }

        var shared = Enumerable.Range(1_000_000, 4000).Select(feature => (ulong)feature).ToHashSet();
        index.Put("heavy", shared);
        index.Put("nearly as heavy", [.. shared.Skip(1)]);
        index.Seal();

        foreach (var query in Enumerable.Range(0, 12).Select(_ => sets.Next()).Append(shared))
        {
            index.Check(query, Requests.Next(sets.Random, Measure.Idf).Paged(sets.Random));
        }

        index.Check(shared, new() { Measure = Measure.Idf, Threshold = 0.99 });
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void FindNeighbours_WhateverTheFilterOrTheBlocks_WeighsByAllThatIsSearched(bool isNarrowed, bool hasAgainst)
    {
        var sets = new Sets(3, maxSize: 40, universe: 300);
        var own = Enumerable.Range(0, 240).ToDictionary(number => $"{number}", _ => sets.Next());
        var searched = hasAgainst
            ? Enumerable.Range(1000, 150).ToDictionary(number => $"{number}", _ => sets.Next())
            : own;
        var request = new KnnRequest
        {
            Measure = Measure.Idf,
            K = 4,
            Filter = isNarrowed ? [new("half", "0")] : [],
            Within = isNarrowed ? ["third"] : [],
        };

        var pairs = Holding(own).FindNeighbours(request, hasAgainst ? Holding(searched) : null);

        var expected =
            from query in own.OrderBy(entry => entry.Key, BruteForce.ByCodePoint)
            where !isNarrowed || NumberOf(query.Key) % 2 == 0
            let others = searched.Where(other =>
                other.Key != query.Key && (!isNarrowed || (NumberOf(other.Key) - NumberOf(query.Key)) % 6 == 0)
            )
            from match in BruteForce
                .Search(others, query.Value, new() { Measure = Measure.Idf }, all: searched.Values)
                .Take(4)
            select $"{query.Key} {match.Id} {match.Ratio.Score(Measure.Idf):F9}";
        Assert.Equal(expected, pairs.Select(pair => $"{pair.QueryId} {pair.Id} {pair.Score:F9}"));
    }

    private static int NumberOf(string id) => int.Parse(id, provider: null);

    private static SketchCollection Holding(Dictionary<string, HashSet<ulong>> model)
    {
        var collection = new SketchCollection(new() { Seed = 1 });
        collection.AddRange(
            model.Select(entry => new Document(
                entry.Key,
                Content.FromIndices(entry.Value),
                Metadata.Parse($$"""{"half": {{NumberOf(entry.Key) % 2}}, "third": {{NumberOf(entry.Key) % 3}}}""")
            ))
        );
        return collection;
    }
}

using BinSketch.Analysis;
using BinSketch.Analysis.Sets;
using BinSketch.Model;
using BinSketch.Tests.Oracles;

namespace BinSketch.Tests.Analysis;

public class DuplicateTests
{
    public static TheoryData<Measure, double, int, int> Cases =>
        new()
        {
            { Measure.Jaccard, 0.8, 500, 200 },
            { Measure.Jaccard, 0.3, 2600, 6 },
            { Measure.Jaccard, 0, 300, 40 },
            { Measure.Cosine, 0.7, 500, 200 },
            { Measure.InnerProduct, 6, 700, 100 },
            { Measure.Hamming, 5, 1200, 12 },
            { Measure.Containment, 0.8, 500, 200 },
            { Measure.Containment, 0.5, 2600, 8 },
            { Measure.Dice, 0.8, 500, 200 },
            { Measure.Overlap, 0.9, 500, 200 },
            { Measure.Tversky, 0.7, 700, 30 },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void FindDuplicates_UnderBothLinkages_AgreesWithBruteForce(
        Measure measure,
        double threshold,
        int count,
        int maxSize
    )
    {
        var sets = new Sets(count + maxSize, maxSize, universe: 2000);
        var collection = new SketchCollection(new() { Seed = 5 });

        // Ids sort against their arrival, and a tenth are replaced, which must not change their turn.
        var documents = Enumerable
            .Range(0, count)
            .Select(number => (Id: $"{9999 - number}", Set: sets.Next()))
            .ToList();
        collection.AddRange(
            documents.Select(
                (document, number) =>
                    new Document(document.Id, Content.FromIndices(number % 10 == 0 ? [] : document.Set))
            )
        );
        collection.AddRange(
            documents
                .Where((_, number) => number % 10 == 0)
                .Select(document => new Document(document.Id, Content.FromIndices(document.Set)))
        );
        var truth = new Truth([.. documents.Where(document => document.Set.Count > 0)], measure, threshold);
        var request = new DuplicatesRequest
        {
            Measure = measure,
            Alpha = Ratio.Alpha(measure),
            Beta = Ratio.Beta(measure),
            Threshold = threshold,
        };

        var direct = truth.KeepersOf(collection.FindDuplicates(request));
        var connected = truth.KeepersOf(collection.FindDuplicates(request with { Linkage = Linkage.Connected }));

        var kept = direct.Where((keeper, ordinal) => keeper == ordinal).ToList();
        Assert.InRange(kept.Count, 1, direct.Length - 20);
        Assert.DoesNotContain(direct.Index(), entry =>
            entry.Item != entry.Index && !truth.Meets(entry.Index, entry.Item)
        );
        Assert.DoesNotContain(kept, a => kept.Any(b => a != b && truth.Meets(a, b)));
        var components = truth.Components();
        Assert.Equal(components, connected.Select(keeper => Array.IndexOf(connected, keeper)));
        if (measure is not (Measure.Containment or Measure.Tversky))
        {
            Assert.Equal(truth.Greedy(), direct);
            Assert.Equal(components, connected);
        }
    }

    [Theory]
    [InlineData("a b c d e f g h i j", "a b c d e f g h i j k", "first")]
    [InlineData("a b c", "a b c d e f", "second")]
    [InlineData("a b c d e f", "a b c", "first")]
    public void FindDuplicates_UnderContainment_KeepsTheEarliestThatContainsTheOther(
        string first,
        string second,
        string keep
    )
    {
        var collection = new SketchCollection();
        collection.AddRange([new("first", Content.FromText(first)), new("second", Content.FromText(second))]);

        Assert.Equal(
            keep,
            Assert.Single(collection.FindDuplicates(new() { Measure = Measure.Containment, Threshold = 0.9 })).Keep
        );
    }

    [Fact]
    public void FindDuplicates_WithAFilterInASketchOnlyCollection_GroupsOnlyWhatPasses()
    {
        var collection = new SketchCollection(new() { SketchBits = 512, KeepFeatures = false });
        collection.AddRange(
            Enumerable
                .Range(0, 5)
                .Select(number => new Document(
                    $"{number}",
                    Content.FromText("a b c"),
                    Metadata.Parse($$"""{"odd": {{number % 2}}}""")
                ))
        );

        var group = Assert.Single(collection.FindDuplicates(new() { Threshold = 1, Filter = [new("odd", "1")] }));

        Assert.Equal(("1", new Duplicate("3", 1)), (group.Keep, Assert.Single(group.Duplicates)));
    }

    [Theory]
    [InlineData(Linkage.Direct, 1)]
    [InlineData(Linkage.Connected, 2)]
    public void Find_ManyNearCopies_SearchesAtMostTwiceForEach(Linkage linkage, int searchesEach)
    {
        const int Count = 30_000;
        var collection = new SketchCollection();
        var progress = new Progress();
        collection.AddRange(
            Enumerable
                .Range(0, Count)
                .Select(number => new Document(
                    $"{number}",
                    Content.FromIndices(0, 1, 2, 3, 4, 5, 6, 7, 8, 9 + (ulong)number)
                ))
        );
        using var view = collection.Inner.Open();

        var group = Assert.Single(
            DuplicateFinder.Find(
                new(view),
                new() { Threshold = 0.8, Linkage = linkage },
                new(progress, default) { Plan = JoinPlan.Searches }
            )
        );

        Assert.Equal(("0", Count - 1), (group.Keep, group.Duplicates.Count));
        Assert.Equal((searchesEach * Count, searchesEach * Count), (progress.Done, progress.Total));
    }

    private sealed class Truth(List<(string Id, HashSet<ulong> Set)> documents, Measure measure, double threshold)
    {
        private readonly Ratio _floor = Ratio.OfThreshold(measure, threshold);
        private readonly int[,] _shared = CountShared(documents);

        public bool Meets(int a, int b) => Score(a, b).CompareTo(_floor) >= 0;

        /// <summary>
        /// Each document's keeper, by ordinal. Checks the scores, and that no document is named twice.
        /// </summary>
        public int[] KeepersOf(IReadOnlyList<DuplicateGroup> groups)
        {
            var ordinals = documents.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
            var keepers = Enumerable.Range(0, documents.Count).ToArray();
            Assert.Distinct(
                groups.SelectMany(group => group.Duplicates.Select(duplicate => duplicate.Id).Append(group.Keep))
            );
            foreach (
                var (keeper, duplicate) in groups.SelectMany(group =>
                    group.Duplicates.Select(duplicate => (ordinals[group.Keep], duplicate))
                )
            )
            {
                keepers[ordinals[duplicate.Id]] = keeper;
                Assert.Equal(Score(ordinals[duplicate.Id], keeper).Score(measure), duplicate.Score, 1e-12);
            }

            return keepers;
        }

        public int[] Greedy() => Claim(spreads: false);

        /// <summary>Each document's component, named by its earliest member.</summary>
        public int[] Components() => Claim(spreads: true);

        /// <summary>Each feature adds one to every pair of the documents that have it.</summary>
        private static int[,] CountShared(List<(string Id, HashSet<ulong> Set)> documents)
        {
            var shared = new int[documents.Count, documents.Count];
            var holders = documents
                .SelectMany((document, ordinal) => document.Set.Select(feature => (feature, ordinal)))
                .GroupBy(one => one.feature, one => one.ordinal);
            foreach (var ordinals in holders.Select(group => group.ToArray()))
            {
                foreach (var a in ordinals)
                {
                    Array.ForEach(ordinals, b => shared[a, b]++);
                }
            }

            return shared;
        }

        private Ratio Score(int a, int b) =>
            Ratio.Of(measure, _shared[a, b], documents[a].Set.Count, documents[b].Set.Count);

        private int[] Claim(bool spreads)
        {
            var owners = Enumerable.Repeat(-1, documents.Count).ToArray();
            foreach (var owner in Enumerable.Range(0, owners.Length).Where(ordinal => owners[ordinal] < 0))
            {
                owners[owner] = owner;
                for (Stack<int> next = new([owner]); next.TryPop(out var from); )
                {
                    for (var to = owner + 1; to < owners.Length; to++)
                    {
                        if (
                            owners[to] < 0
                            && (
                                Meets(from, to)
                                || (measure is Measure.Containment or Measure.Tversky && Meets(to, from))
                            )
                        )
                        {
                            owners[to] = owner;
                            if (spreads)
                            {
                                next.Push(to);
                            }
                        }
                    }
                }
            }

            return owners;
        }
    }
}

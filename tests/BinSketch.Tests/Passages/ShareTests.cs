using BinSketch.Benchmarks.Data;
using BinSketch.Passages.Model;
using static BinSketch.Tests.Passages.Texts;

namespace BinSketch.Tests.Passages;

public sealed class ShareTests
{
    [Fact]
    public void Essay_MadeOfTwoSources_HasTheShareOfEachAndIsListedForBoth()
    {
        var (most, some) = (Prose(1, 50), Prose(2, 9));
        string[] texts = [$"{some} {Prose(3, 20)}", most, $"{most} {Prose(4, 1)} {some}"];

        var found = Find(texts);

        Assert.Equal(
            [(1, ShareOf(most, texts[2])), (0, ShareOf(some, texts[2]))],
            found[2].Others.Select(shared => (shared.Other, shared.Share))
        );
        Assert.Equal([ShareOf(some, texts[0]), 1, ShareOf($"{most} {some}", texts[2])], found.Select(own => own.Share));
        Assert.Equal([new Passage(0, most.Length, 0, most.Length, 1)], Assert.Single(found[1].Others).Passages);
    }

    [Fact]
    public void Passage_InSeveralReferences_IsListedForEachAndCountsOnce()
    {
        var copied = Prose(1, 5);
        var essay = $"{copied} {Prose(2, 5)}";

        var found = Find([essay, essay], [copied, Prose(3, 5), $"{Prose(4, 5)} {copied}"]);

        Assert.All(found, own => Assert.Equal([0, 2], own.Others.Select(shared => shared.Other)));
        Assert.All(found, own => Assert.Equal(ShareOf(copied, essay), own.Share));
    }

    [Fact]
    public void IgnoredText_BetweenCopiedAnswers_IsInNoPassageAndNoShare()
    {
        var (question, next, first, second) = (Prose(1, 3), Prose(2, 3), Prose(3, 4), Prose(4, 4));
        string[] assignment = [$"Second short heading\n{question}\n\n{next}"];
        var copy = $"{question}\n{first}\nSecond short heading\n{next}\n{second}";
        var honest = $"{question}\n{Prose(5, 4)}\n{next}\n{Prose(6, 4)}";

        var found = Find([copy, honest, copy], ignored: assignment);

        Assert.Equal([(first, first, 1), (second, second, 1)], Between(copy, copy, assignment));
        Assert.Equal([1, 0, 1], found.Select(own => own.Share));
        Assert.Equal(WordsIn($"{first} {second}"), found[0].Words);
    }

    [Theory]
    [InlineData(40, 40 * 39 / 2, false)]
    [InlineData(200, (50 * 49 / 2) + (150 * 50), true)]
    public void Sentence_InEveryText_PairsEachWithTheFirstFifty(int texts, long pairs, bool isPartial)
    {
        string[] essays =
        [
            .. Enumerable.Range(0, texts).Select(seed => $"{Essays.Pledge} Essay{seed} {Prose(seed, 10)}"),
        ];

        using var found = Run(essays, references: null, ignored: null, Job);

        // Texts that have the same word beside the sentence, by chance, may be paired too.
        Assert.InRange(found.Pairs, pairs, pairs + texts / 10);
        Assert.Equal((found.Pairs, isPartial), (found.Passages, found.IsPartial));
        Assert.Equal(Enumerable.Range(0, 39), found.Read(texts - 1).Select(shared => shared.Other).Order().Take(39));
    }

    [Fact]
    public void Copy_BetweenLateTextsThatAllShareASentence_IsStillFound()
    {
        var copied = Prose(1000, 4);
        string[] essays =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(seed => $"{(seed >= 98 ? copied : "")} {Prose(seed, 9)} {Essays.Pledge}"),
        ];

        Assert.Equal(98, Find(essays)[99].Others[0].Other);
    }

    [Fact]
    public void Search_WithAlmostNoMemory_FindsWhatOneInMemoryDoes()
    {
        string[] essays = [.. Enumerable.Range(0, 120).Select(seed => $"😀 {Essays.TextOf(seed)} {Essays.Pledge}")];

        using var spilled = Run(essays, references: null, ignored: null, Job with { MemoryBytes = 4096 });

        Assert.Equal(Lines(Find(essays)), Lines(ReadAll(spilled, essays.Length)));

        static IEnumerable<string> Lines(Found[] found) =>
            found.SelectMany(own =>
                own.Others.Select(shared => $"{own.Share} {shared.Other} {string.Join(' ', shared.Passages)}")
            );
    }

    [Fact]
    public void Texts_WithoutWordsOrWithoutReferences_ShareNothing()
    {
        var found = Find(["", "", "?! \uD800", "?! \uD800", "One", "One"]);

        Assert.Equal([0, 0, 0, 0, 1, 1], found.Select(own => own.Words));
        Assert.All(found, own => Assert.Equal((0, 0), (own.Share, own.Others.Length)));
        Assert.Empty(Find([Prose(1, 9), Prose(1, 9)], references: [])[1].Others);
        Assert.Empty(Find([], [Prose(1, 9)]));
    }

    [Fact]
    public void Search_ThatIsCancelled_Throws()
    {
        var job = Job with { Cancellation = new CancellationToken(canceled: true) };

        Assert.Throws<OperationCanceledException>(() => Run([Prose(1, 9)], references: null, ignored: null, job));
    }

    private static int WordsIn(string text) => text.Split(' ').Length;

    private static double ShareOf(string part, string whole) => (double)WordsIn(part) / WordsIn(whole);
}

using static BinSketch.Tests.Passages.Texts;

namespace BinSketch.Tests.Passages;

public sealed class VerbatimTests
{
    private const string Harbour =
        "The harbour silted up within two generations, and the merchants who had paid for its quays moved their "
        + "warehouses downstream, where deeper water let larger ships unload wool, timber and salted herring.";

    [Fact]
    public void Copy_OfAnyWordsAfterEmoji_HasItsExactEdgesInCodePoints()
    {
        var random = new Random(27);
        for (var trial = 0; trial < 40; trial++)
        {
            var words = Prose(trial, 30).Split(' ');
            var start = random.Next(words.Length - 120);
            var copied = string.Join(' ', words, start, random.Next(40, 120));
            var essay = $"😀 {Prose(100 + trial, 9)} 𝒜𝒜 unshared {copied} unshared 😀 {Prose(200 + trial, 9)}";

            Assert.Equal([(copied, copied, 1)], Between(essay, $"🚢🚢🚢 {string.Join(' ', words)}"));
        }
    }

    [Fact]
    public void Runs_OfFortyWordsThatBruteForceFinds_AllLieInAPassage()
    {
        var random = new Random(28);
        var pool = Prose(0, 120).Split(' ');
        string[] essays = [.. Enumerable.Range(1, 12).Select(Patchwork)];

        var found = Find(essays);

        var runs = 0;
        for (var essay = 0; essay < essays.Length; essay++)
        {
            for (var other = 0; other < essay; other++)
            {
                var passages = Array.Find(found[essay].Others, shared => shared.Other == other)?.Passages ?? [];
                foreach (var middle in MiddlesOfSharedRuns(essays[essay], essays[other], words: 40))
                {
                    Assert.Contains(passages, passage => passage.Start <= middle && middle < passage.End);
                    runs++;
                }
            }
        }

        Assert.True(runs > 1000, $"Only {runs} runs were checked.");

        string Patchwork(int seed) =>
            string.Join(
                ' ',
                Enumerable
                    .Range(0, 4)
                    .Select(part => Prose((10 * seed) + part, random.Next(6)))
                    .Select(own => $"{own} {string.Join(' ', pool, random.Next(pool.Length - 150), 150)}")
            );
    }

    [Fact]
    public void Copies_WithOwnSentencesBetweenThem_AreSeparatePassages()
    {
        var (first, second) = (Prose(1, 4), Prose(2, 4));

        var passages = Between($"{first} {Prose(3, 2)} {second}", $"{first} {Prose(4, 2)} {second}");

        Assert.Equal([(first, first, 1), (second, second, 1)], passages);
    }

    [Fact]
    public void Paragraphs_InAnotherOrder_AreEachVerbatim()
    {
        var (first, second) = (Prose(1, 4), Prose(2, 4));

        Assert.Equal([(second, second, 1), (first, first, 1)], Between($"{second}\n\n{first}", $"{first}\n\n{second}"));
    }

    [Fact]
    public void Copy_InQuotationMarks_LeavesThemOutUnlessBothHaveThem()
    {
        var quoted = $"“{Harbour}”";

        Assert.Equal([(Harbour, Harbour, 1)], Between($"She writes: {quoted} Quite.", $"Later? {Harbour} So."));
        Assert.Equal([(quoted, quoted, 1)], Between($"She writes: {quoted} Quite.", $"He said {quoted} So."));
    }

    [Theory]
    [InlineData("e", "\u0435")]
    [InlineData("o", "o\u200B")]
    [InlineData("s", "\u00ADs")]
    [InlineData("e", "e\u0301")]
    [InlineData("a", "Ａ")]
    [InlineData(" ", "\r\n")]
    public void Copy_DisguisedByOtherCharacters_IsStillVerbatim(string plain, string disguise)
    {
        var disguised = Harbour.Replace(plain, disguise, StringComparison.Ordinal);

        Assert.Equal([(disguised, Harbour, 1)], Between(disguised, Harbour));
    }

    [Fact]
    public void Copy_InAScriptWithoutSpaces_HasItsExactEdges()
    {
        const string Copied =
            "港口在两代人之内就淤塞了，出资修建码头的商人把仓库迁往下游，那里水深，大船可以卸下羊毛和木材。";

        Assert.Equal(
            [(Copied, Copied, 1)],
            Between($"我读到一段历史。{Copied}真可惜。", $"后来情况变了吗？{Copied}城市衰落。")
        );
    }

    [Fact]
    public void Texts_OfOneWordRepeated_AreOnePassage()
    {
        var text = string.Join(' ', Enumerable.Repeat("again", 5_000));

        Assert.Equal([(text, text, 1)], Between(text, text));
    }

    /// <summary>The offset of the middle of each run of the one text that the other has too.</summary>
    private static IEnumerable<int> MiddlesOfSharedRuns(string text, string other, int words)
    {
        var all = text.Split(' ');
        for (var start = 0; start + words <= all.Length; start++)
        {
            if (other.Contains(string.Join(' ', all, start, words), StringComparison.Ordinal))
            {
                yield return all.Take(start + (words / 2)).Sum(word => word.Length + 1);
            }
        }
    }
}

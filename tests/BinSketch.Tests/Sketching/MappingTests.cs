using BinSketch.Features;
using BinSketch.Index.Wide;

namespace BinSketch.Tests.Sketching;

public class MappingTests
{
    [Theory]
    [InlineData("0", 0x9e5c41bf588f8bd7, 983)]
    [InlineData("5", 0x3be0498c74e69aa0, 672)]
    [InlineData("fox", 0x41bfe67c178de481, 129)]
    [InlineData("größe", 0xf1c125788bacf200, 512)]
    [InlineData("4294967296", 0xe012ba6ac762ac30, 48)]
    public void Feature_WithSeed42_HasItsPublishedHashAndBit(string feature, ulong hash, int bit)
    {
        var collection = new SketchCollection(new() { Seed = 42 });
        collection.Add(new("a", Content.FromTokens(feature)));

        var sketch = new byte[128];
        sketch[bit / 8] = (byte)(1 << (bit % 8));
        Assert.Equal([hash], Hash(Content.FromTokens(feature)));
        Assert.Equal(sketch, collection.Find("a").Sketch);
    }

    [Fact]
    public void Hash_IndicesAndTheirDigits_AreOneSet() =>
        Assert.Equal(
            Hash(Content.FromTokens("5", "0", "18446744073709551615")),
            Hash(Content.FromIndices(ulong.MaxValue, 0, 5, 5))
        );

    [Fact]
    public void Hash_CategoriesThatJoinAlike_StayApart()
    {
        (string Column, string Value)[] pairs =
        [
            ("a", "bc"),
            ("ab", "c"),
            ("a:b", "c"),
            ("a", "b:c"),
            ("a\u00ff", "b"),
            ("a", "\u00ffb"),
            ("", "abc"),
        ];
        var categories = Content.FromCategories([
            .. pairs.Select(pair => KeyValuePair.Create(pair.Column, pair.Value)),
            new("empty", ""),
            new("null", null),
        ]);

        Assert.Equal(pairs.Length, Hash(categories).Length);
    }

    [Fact]
    public void Hash_LongTextOfFewWords_GivesEachOnce() =>
        Assert.Equal(
            Hash(Content.FromIndices(Enumerable.Range(0, 40_000).Select(word => (ulong)word))),
            Hash(Content.FromText(string.Join(' ', Enumerable.Range(0, 300_000).Select(word => word % 40_000))))
        );

    [Fact]
    public void Hash_TokenWithLoneSurrogate_IsRefused() =>
        Assert.Contains(
            "lone surrogate",
            Assert.Throws<BinSketchException>(() => Hash(Content.FromTokens("a\ud800"))).Message
        );

    [Theory]
    [InlineData(0, 1024)]
    [InlineData(128, 1024)]
    [InlineData(129, 2048)]
    [InlineData(1000, 8192)]
    public void Width_Adaptive_IsAPowerOfTwoWithEightBitsAFeature(int size, int width) =>
        Assert.Equal(
            width,
            new SketchCollection()
                .Add(new("a", Content.FromIndices(Enumerable.Range(0, size).Select(index => (ulong)index))))
                .SketchBits
        );

    [Theory]
    [InlineData(100, 0.1, 1224)]
    [InlineData(100, null, 1224)]
    [InlineData(20, 0.01, 146)]
    [InlineData(2, 0.5, 64)]
    public void Width_FromSparsity_FollowsTheorem1(int sparsity, double? errorProbability, int width) =>
        Assert.Equal(
            width,
            new SketchCollection(new() { Sparsity = sparsity, ErrorProbability = errorProbability })
                .Describe()
                .SketchBits
        );

    private static ulong[] Hash(Content content) => FeatureHasher.Hash(content, 42, new());
}

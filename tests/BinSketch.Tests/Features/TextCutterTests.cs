using System.Text;
using BinSketch.Features;
using BinSketch.Features.Text;

namespace BinSketch.Tests.Features;

public sealed class TextCutterTests
{
    [Theory]
    [InlineData("The quick, QUICK fox_2 isn't 3.14", "the|quick|quick|fox|2|isn|t|3|14")]
    [InlineData("Größe GRÖSSE Gro\u0308ẞe", "grösse|grösse|grösse")]
    [InlineData("ΟΔΟΣ οδος", "οδοσ|οδοσ")]
    [InlineData("İ I ı", "i\u0307|i|ı")]
    [InlineData("ﬁn Ｆｉｎ 𝐅𝐈𝐍 x² Ⅻ ½", "fin|fin|fin|x2|xii|1|2")]
    [InlineData("co\u00ADop\u200Der\uFEFFate e\u200D\u0301", "cooperate|é")]
    [InlineData("हिन्दी भाषा", "हिन्दी|भाषा")]
    [InlineData("한국어 \u1112\u1161\u11AB", "한국어|한")]
    [InlineData("a😀b\uFFFEc\uFFFFd\0e", "a|b|c|d|e")]
    public void Cut_SpacedScripts_GivesFoldedWords(string text, string expected) =>
        Assert.Equal(expected.Split('|'), Cut(text));

    [Theory]
    [InlineData("床前明月光，月。", "床前|前明|明月|月光|月")]
    [InlineData("abc中文12年x", "abc|中文|12|年|x")]
    [InlineData("ｺｰﾋｰを飲む", "コー|ーヒ|ヒー|ーを|を飲|飲む")]
    [InlineData("ｶﾞｽ 人々", "ガス|人々")]
    [InlineData("𠀀𠀁𠀂", "𠀀𠀁|𠀁𠀂")]
    [InlineData("あ\u3099い", "あ\u3099|\u3099い")]
    [InlineData("กิน๑๒๓", "ก\u0E34|\u0E34น|๑๒๓")]
    [InlineData("ລາວ ကခဂ កខគ ཀཁག", "ລາ|າວ|ကခ|ခဂ|កខ|ខគ|ཀཁ|ཁག")]
    public void Cut_UnspacedScripts_GivesOverlappingPairs(string text, string expected) =>
        Assert.Equal(expected.Split('|'), Cut(text));

    [Theory]
    [InlineData("One,  two. Three four!", TextUnit.Word, 3, "one two three|two three four")]
    [InlineData("one two three", TextUnit.Word, 3, "one two three")]
    [InlineData("One, two.", TextUnit.Word, 3, "one two")]
    [InlineData("x明月光", TextUnit.Word, 2, "x 明月|明月 月光")]
    [InlineData(" \tAb,\r\n\u00A0\u2028c ", TextUnit.Char, 3, "ab,|b, |, c")]
    [InlineData("e\u0301 😀", TextUnit.Char, 1, "é| |😀")]
    [InlineData(" ß ", TextUnit.Char, 64, "ss")]
    public void Cut_Shingles_SlideOverTheUnits(string text, TextUnit unit, int shingle, string expected) =>
        Assert.Equal(expected.Split('|'), Cut(text, unit, shingle));

    [Theory]
    [InlineData("", TextUnit.Word, 1)]
    [InlineData("", TextUnit.Char, 2)]
    [InlineData("?! 。", TextUnit.Word, 3)]
    [InlineData(" \u200B\n", TextUnit.Char, 3)]
    public void Cut_NoUnits_GivesNoFeature(string text, TextUnit unit, int shingle) =>
        Assert.Empty(Cut(text, unit, shingle));

    [Fact]
    public void Cut_LoneSurrogates_SeparateWordsAndAreReplacedAsCharacters()
    {
        Assert.Equal(["a", "b", "c"], Cut("a\uDC00b\uD840\u00AD\uDC00c\uD800"));
        Assert.Equal(["a\uFFFD", "\uFFFD\uFFFD"], Cut("a\uDC00\uD800", TextUnit.Char, 2));
    }

    [Fact]
    public void Cut_AsciiPath_EqualsTheGeneralPath()
    {
        var random = new Random(1);
        for (int shingle = 1; shingle <= TextOptions.MaxShingle; shingle++)
        {
            string text = string.Concat(Enumerable.Range(0, random.Next(3000)).Select(_ => (char)random.Next(128)));
            string hyphenated = string.Join('\u00AD', text.ToCharArray());
            Assert.Equal(Cut(hyphenated, TextUnit.Word, shingle), Cut(text, TextUnit.Word, shingle));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(64)]
    public void Cut_TextOfManyBlocks_GivesEveryWindowOfWords(int shingle)
    {
        var random = new Random(shingle);
        string[] words =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => $"{(random.Next(9) == 0 ? "é" : "")}w{random.Next()}"),
        ];
        var expected = Enumerable
            .Range(0, words.Length - shingle + 1)
            .Select(start => string.Join(' ', words[start..(start + shingle)]));

        Assert.Equal(expected, Cut(string.Join(", ", words), TextUnit.Word, shingle));
    }

    [Theory]
    [InlineData("Café cafe\u0301 İstanbul ıI Łódź", "cafe|cafe|istanbul|ii|lodz")]
    [InlineData("Ærø œuf Þór Đà Nẵng ħ ŧ ð", "aero|oeuf|thor|da|nang|h|t|d")]
    [InlineData("ὈΔΌΣ ёлка йод їх ўсё", "οδοσ|елка|йод|їх|ўсе")]
    [InlineData("كِتَـــاب أحمد مؤمن שָׁלוֹם", "كتاب|احمد|مؤمن|שלום")]
    [InlineData("हिन्दी がす 한국어 กิน", "हिन्दी|がす|한국어|ก\u0E34|\u0E34น")]
    public void Cut_FoldingAccents_KeepsOnlyMarksThatSpell(string text, string expected) =>
        Assert.Equal(expected.Split('|'), Cut(text, new TextOptions { FoldAccents = true }));

    [Theory]
    [InlineData("C++ or C#, or C?", "c++|or|c#|or|c")]
    [InlineData("-250.75 (250.75). \u22123 -$5", "-250.75|250.75|-3|-$5")]
    [InlineData("well-known 2020-01 end. 5. - a", "well|known|2020|01|end|5|a")]
    [InlineData("ok👍👎go 🇫🇷🇩🇪", "ok|👍|👎|go|🇫🇷|🇩🇪")]
    [InlineData("a = b; \"50%\"! `x`", "a|=|b|50%|x")]
    public void Cut_WithSymbols_CountsThemButNotPunctuation(string text, string expected) =>
        Assert.Equal(expected.Split('|'), Cut(text, new TextOptions { Symbols = true }));

    [Fact]
    public void Cut_WordLongerThanAnyBuffer_StaysWhole() =>
        Assert.Equal(["a " + new string('é', 100_000)], Cut("a " + new string('É', 100_000), TextUnit.Word, 2));

    private static List<string> Cut(string text, TextUnit unit = TextUnit.Word, int shingle = 1) =>
        Cut(text, new TextOptions(unit, shingle));

    private static List<string> Cut(string text, TextOptions options)
    {
        var sink = new ListSink();
        TextCutter.Cut(text, options, sink);
        return sink.Features;
    }

    private sealed class ListSink : IFeatureSink
    {
        private static readonly UTF8Encoding Strict = new(false, throwOnInvalidBytes: true);

        public List<string> Features { get; } = [];

        public void Add(ReadOnlySpan<byte> feature) => Features.Add(Strict.GetString(feature));
    }
}

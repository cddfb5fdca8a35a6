using BinSketch.Features.Text;

namespace BinSketch.Tests.Features;

public sealed class UnicodeTextTests
{
    // The source, NFC and NFD columns of lines in NormalizationTest-15.0.0.txt.
    [Theory]
    [InlineData("1E0A 0323", "1E0C 0307", "0044 0323 0307")]
    [InlineData("0044 031B 0323 0307", "1E0C 031B 0307", "0044 031B 0323 0307")]
    [InlineData("0112 0300", "1E14", "0045 0304 0300")]
    [InlineData("1E14 0304", "1E14 0304", "0045 0304 0300 0304")]
    [InlineData(
        "05B8 05B9 05B1 0591 05C3 05B0 05AC 059F",
        "05B1 05B8 05B9 0591 05C3 05B0 05AC 059F",
        "05B1 05B8 05B9 0591 05C3 05B0 05AC 059F"
    )]
    [InlineData("1100 AC00 11A8 11A8", "1100 AC01 11A8", "1100 1100 1161 11A8 11A8")]
    [InlineData("0344", "0308 0301", "0308 0301")]
    [InlineData("0958", "0915 093C", "0915 093C")]
    [InlineData("212B", "00C5", "0041 030A")]
    [InlineData("D4DB", "D4DB", "1111 1171 11B6")]
    [InlineData("FB01", "FB01", "FB01")]
    [InlineData("1109A", "1109A", "11099 110BA")]
    [InlineData("2F800", "4E3D", "4E3D")]
    [InlineData("0061 0315 0300 05AE 0300 0062", "00E0 05AE 0300 0315 0062", "0061 05AE 0300 0300 0315 0062")]
    [InlineData("1100 0334 1161", "1100 0334 1161", "1100 0334 1161")]
    public void ToNfc_PublishedCase_GivesPublishedForm(string source, string nfc, string nfd) =>
        Assert.All([source, nfc, nfd], form => Assert.Equal(Parse(nfc), UnicodeText.ToNfc(Parse(form))));

    [Fact]
    public void ToNfc_LoneSurrogatesAndNoncharacters_KeepsThem() =>
        Assert.Equal(
            "\uDC00é\uFFFE\uD800\u0301\uFDD0\uD800",
            UnicodeText.ToNfc("\uDC00e\u0301\uFFFE\uD800\u0301\uFDD0\uD800")
        );

    [Fact]
    public void ToNfc_HugeRunOfMarks_OrdersThemStablyAndComposes()
    {
        const int Count = 200_000;
        string expected = "\u1EA1" + new string('\u0323', Count - 1) + Repeat("\u0301\u0300", Count);
        Assert.Equal(expected, UnicodeText.ToNfc("a" + Repeat("\u0301\u0323\u0300", Count)));
    }

    [Fact]
    public void ToNfc_SequencesAtEveryOffsetOfALongText_Compose()
    {
        for (int offset = 0; offset < 8; offset++)
        {
            string padding = new('x', offset);
            Assert.Equal(
                padding + Repeat("\uAC01\u1EAD\u0B4B", 1000),
                UnicodeText.ToNfc(padding + Repeat("\u1100\u1161\u11A8a\u0302\u0323\u0B47\u0B3E", 1000))
            );
        }
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Parse(string hex) =>
        string.Concat(hex.Split(' ').Select(codePoint => char.ConvertFromUtf32(Convert.ToInt32(codePoint, 16))));
}

using BinSketch.Features;

namespace BinSketch.Tests.Features;

public sealed class TextDifferenceTests
{
    [Theory]
    [InlineData("The RED fox, asleep.", "the fox asleep", TextUnit.Word, 1, "RED")]
    [InlineData("Größe ﬁne", "GRÖSSE fine", TextUnit.Word, 1, "")]
    [InlineData("a b c X d e f", "a b c d e f", TextUnit.Word, 3, "X")]
    [InlineData("a b c d e f", "a b c X d e f", TextUnit.Word, 3, "d")]
    [InlineData("Northwynd Ltd", "northwind  ltd", TextUnit.Char, 3, "y")]
    [InlineData("床前看月光，疑是", "床前明月光，疑是", TextUnit.Word, 1, "前看月")]
    [InlineData("😀 e\u0301x", "😀 ex", TextUnit.Char, 1, "e\u0301")]
    public void Lacking_TwoTexts_MarksWhatWasScoredAsDifferent(
        string text,
        string other,
        TextUnit unit,
        int shingle,
        string expected
    )
    {
        var options = new TextOptions(unit, shingle);

        var marks = new TextDifference(text, options).Lacking(new(other, options));

        Assert.Equal(expected, string.Join('|', marks.Select(mark => text[mark.Start..mark.End])));
    }

    [Fact]
    public void Lacking_RandomTexts_HasMarksJustWhenTheHashesDiffer()
    {
        var random = new Random(1);
        string[] pieces =
        [
            "a",
            "B",
            "b",
            " ",
            " ",
            "\n",
            ",",
            "é",
            "e\u0301",
            "ß",
            "№",
            "¨",
            "中",
            "文",
            "\u00AD",
            "😀",
            "-5",
        ];
        for (var round = 0; round < 5000; round++)
        {
            var options = new TextOptions((TextUnit)random.Next(2), random.Next(1, 4))
            {
                FoldAccents = round % 3 == 0,
                Symbols = round % 5 == 0,
            };
            var text = string.Concat(random.GetItems(pieces, random.Next(8)));
            var other = text + string.Concat(random.GetItems(pieces, random.Next(3)));
            (text, other) = round % 2 == 0 ? (text, other) : (other, text);
            var lacked = FeatureHasher
                .Hash(Content.FromText(text), 0, options)
                .Except(FeatureHasher.Hash(Content.FromText(other), 0, options));

            var marks = new TextDifference(text, options).Lacking(new(other, options));

            Assert.True(lacked.Any() == marks.Count > 0, $"'{text}' against '{other}' with {options}");
            Assert.All(marks, mark => Assert.InRange(mark.End, mark.Start + 1, text.Length));
        }
    }
}

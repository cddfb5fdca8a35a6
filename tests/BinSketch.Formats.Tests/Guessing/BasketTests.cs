using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>What in a file of baskets is not an item.</summary>
public sealed class BasketTests
{
    [Theory]
    [InlineData(
        "a",
        "1,milk,tea\n2,milk\n3,tea,jam,milk\n4,jam\n5,milk,tea\n",
        "1=milk|tea / 2=milk / 3=jam|milk|tea / 4=jam / 5=milk|tea"
    )]
    [InlineData("a", "11 7 8\n12 7\n13 8 9 7\n14 9\n15 7 8\n", "11=7|8 / 12=7 / 13=7|8|9 / 14=9 / 15=7|8")]
    [InlineData("a", "1 2\n2 3 9\n3 4\n4 5 9\n5 6\n", "1=1|2 / 2=2|3|9 / 3=3|4 / 4=4|5|9 / 5=5|6")]
    [InlineData("a", "1 7\n2 7 8\n", "1=1|7 / 2=2|7|8")]
    [InlineData(
        "a?ids=false",
        "1,milk,tea\n2,milk\n3,tea,jam,milk\n4,jam\n5,milk,tea\n",
        "1=1|milk|tea / 2=2|milk / 3=3|jam|milk|tea / 4=4|jam / 5=5|milk|tea"
    )]
    [InlineData(
        "a?idPrefix=x",
        "1,milk,tea\n2,milk\n3,tea,jam,milk\n4,jam\n5,milk,tea\n",
        "1=1|milk|tea / 2=2|milk / 3=3|jam|milk|tea / 4=4|jam / 5=5|milk|tea"
    )]
    [InlineData("a?ids=true", "ann: milk tea\nbob: jam\n", "ann=milk|tea / bob=jam")]
    [InlineData("a?ids=true", "ann\tmilk,tea\nbob\tjam\n", "ann=milk|tea / bob=jam")]
    [InlineData("a?ids=true", "ann\t[1, 2]\nbob\t[3]\n", "ann=1|2 / bob=3")]
    public void Open_FirstItem_IsAnIdOnlyIfItCountsTheLines(string target, string content, string records) =>
        Assert.Equal(records, Open(target, content).Show());

    [Theory]
    [InlineData("a.csv", "milk,eggs,tea\nbread,,\nmilk,jam,\n", "1=eggs|milk|tea / 2=bread / 3=jam|milk")]
    [InlineData("a.csv", "0,1,2\nmilk,eggs,tea\nbread,,\n", "1=eggs|milk|tea / 2=bread")]
    [InlineData("a.csv", ",0,1,2\n7,milk,eggs,tea\n9,bread,,\n", "7=eggs|milk|tea / 9=bread")]
    [InlineData("a.csv", "0,1,2\n4,5.0,6.0\n7,,\n", "1=4|5|6 / 2=7")]
    [InlineData("a.csv", "4,5.0,\n7,,\n8,5.0,6.0\n", "1=4|5 / 2=7 / 3=5|6|8")]
    [InlineData("a?format=baskets&header=true", "Item(s)\nmilk,tea\njam,tea\n", "1=milk|tea / 2=jam|tea")]
    [InlineData("a?format=baskets&header=true", "# a note\nitems\n1 2\n3\n", "1=1|2 / 2=3")]
    public void Open_BasketsFromADataFrame_LosesItsHeaderAndPadding(string target, string content, string records) =>
        Assert.Equal(records, Open(target, content).Show());
}

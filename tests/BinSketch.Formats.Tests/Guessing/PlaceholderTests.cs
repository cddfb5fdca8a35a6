using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Which cells stand for a missing value, and which only look as if they did.</summary>
public sealed class PlaceholderTests
{
    [Theory]
    [InlineData("a", "text\nNA\n\" null \"\nNone\n-\nNA team\n", "1= / 2= / 3= / 4= / 5=NA team")]
    [InlineData("a?textColumn=a&textColumn=b", "a,b\nAnn,N/A\nnan,Rome\n", "1=Ann\n / 2=\nRome")]
    [InlineData("a?textColumn=a&textColumn=b", "a,b\n\"x\nnull\",NULL\n", "1=x\nnull\n")]
    [InlineData("a?categories=true", "a,b\nAnn,NA\nBob,7\nCy,None\n", "1=a:Ann / 2=a:Bob|b:7 / 3=a:Cy")]
    [InlineData("a?categories=true", "a,b\nNone,NA\nLow,US\n", "1= / 2=a:Low|b:US")]
    [InlineData("a?format=baskets", "tea,jam,rye\ntea,nan,nan\njam,None,None\n", "1=jam|rye|tea / 2=tea / 3=jam")]
    [InlineData("a?itemsColumn=b", "id,b\n1,tea;NA\n2,NULL\n", "1=tea / 2=")]
    [InlineData("a?format=long", "id,item\n1,tea\n1,NA\n2,NA\n", "1=tea / 2=")]
    [InlineData("a", """{"text":"N/A","doi":"NA"}""", """1={"doi":"NA"}""")]
    [InlineData("a?textColumn=a&textColumn=b.c", """{"a":"Ann","b":{"c":"NaN"}}""", "1=Ann\n")]
    [InlineData("a?categories=true", """{"a":"Ann","b":"<NA>"}""", "1=a:Ann")]
    public void Read_Placeholder_IsAnEmptyCellAndIsNoted(string target, string content, string records)
    {
        var file = Open(target, content);

        Assert.Equal(records, file.Show());
        Assert.Single(file.Notes, note => note.Contains("missing value", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a?categories=true", "a,b\nAnn,NA\nBob,US\n", "1=a:Ann|b:NA / 2=a:Bob|b:US")]
    [InlineData("a?categories=true", "a,b\nAnn,None\nBob,Low\n", "1=a:Ann|b:None / 2=a:Bob|b:Low")]
    [InlineData("a?textColumn=a&textColumn=b", "a,b\nNan,Null\nBob,Ray\n", "1=Nan\nNull / 2=Bob\nRay")]
    [InlineData("a?format=baskets", "US,NA\nDE,FR,US\n", "1=NA|US / 2=DE|FR|US")]
    [InlineData("a?format=bits", "NA,EU\n1,0\n0,1\n", "1=NA / 2=EU")]
    [InlineData("a?format=lines", "NA\nnull\n", "1=NA / 2=null")]
    [InlineData("a", """{"tokens":["return","null"]}""", "1=null|return")]
    public void Read_TrueValueThatLooksLikeAPlaceholder_Stays(string target, string content, string records)
    {
        var file = Open(target, content);

        Assert.Equal(records, file.Show());
        Assert.DoesNotContain(file.Notes, note => note.Contains("missing value", StringComparison.Ordinal));
    }
}

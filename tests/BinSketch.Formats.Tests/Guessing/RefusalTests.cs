using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>A file that can be read in several ways is refused, with the options that choose each.</summary>
public sealed class RefusalTests
{
    [Theory]
    [InlineData(
        "a",
        "ann,milk\nbob,tea\n",
        "ambiguousFile: format=csv header=true header=false format=baskets format=long"
    )]
    [InlineData(
        "a",
        "red fox\ngrey owl\n",
        "ambiguousFile: format=baskets format=lines format=csv header=true header=false"
    )]
    [InlineData("a", "3 3 5 5\n2 2 2 7\n", "ambiguousFile: format=baskets format=csv delimiter=space header=false")]
    [InlineData(
        "a.csv",
        "The fox is red.\nThe owl is grey.\n",
        "ambiguousFile: format=lines format=csv header=true header=false"
    )]
    [InlineData(
        "a",
        "ham\tSee you at the station.\nspam\tYou have won a prize!\n",
        "ambiguousFile: format=csv header=true header=false format=lines"
    )]
    [InlineData(
        "a",
        "name,age\nann,31\nbob,45,x\ncat,27\n",
        "ambiguousFile: format=csv header=true header=false format=baskets"
    )]
    [InlineData("a", "name,age,town\n", "ambiguousFile: format=csv header=true header=false format=baskets")]
    [InlineData(
        "a.csv",
        "item1,item2,item3\nmilk,tea,jam\nmilk,,\n",
        "ambiguousFile: header=true format=baskets format=csv header=true header=false"
    )]
    [InlineData("a?format=csv", "ann,31\nbob,45\n", "ambiguousFile: header=false header=true headerRow")]
    [InlineData(
        "a?textColumn=2",
        "a,The fox is red.\nb,The owl is grey.\n",
        "ambiguousFile: header=false header=true headerRow"
    )]
    [InlineData("a?format=csv", "ann,7,NA\nbob,4,45\n", "ambiguousFile: header=false header=true headerRow")]
    [InlineData("a", "2\n3\n4\n", "invalid: format=baskets")]
    [InlineData("a?format=baskets", "a b\nc d\ne f\ng h\ni j\nk,l m\n", "invalid: delimiter")]
    public void Open_UnclearFormat_OffersEachReading(string target, string content, string advice) =>
        Assert.Equal(advice, RefusalOf(target, content));

    [Theory]
    [InlineData(
        "a",
        "id,review\n1,The soup was cold.\n2,We will be back!\n",
        "ambiguousFile: textColumn=review categories=true"
    )]
    [InlineData(
        "a",
        "stars,body\n1,cold soup\n5,fine wine\n",
        "ambiguousFile: textColumn=body categories=true textColumn"
    )]
    [InlineData("a", "id,tags,year\n1,[1],2023\n2,[2],2024\n", "ambiguousFile: itemsColumn=tags categories=true")]
    [InlineData(
        "a",
        "user,item,stars\nann,milk,5\nann,tea,3\nbob,milk,4\n",
        "ambiguousFile: format=long idColumn=user itemsColumn=item categories=true"
    )]
    [InlineData(
        "a",
        "a,b\n01000001,00000011\n00100000,00000110\n",
        "ambiguousFile: format=bits itemsColumn=a format=bits itemsColumn=b categories=true"
    )]
    [InlineData("a", "a,b,c,d\n2,0,0,0\n0,3,0,0\n0,0,1,0\n0,0,0,4\n", "ambiguousFile: format=bits categories=true")]
    [InlineData(
        "a",
        """[[1,"The fox is very red"],[2,"The owl is very grey"]]""",
        "ambiguousFile: textColumn=2 categories=true"
    )]
    // The advice is to compare what tells the records apart.
    [InlineData(
        "a",
        "Year,Author,Title\n2019,\"Lee, A.; Ray, B.\",Moss keys\n2020,\"Lee, A.; Ray, B.; Fox, C.\",Peat cores\n",
        "ambiguousFile: textColumn=Title categories=true textColumn"
    )]
    [InlineData(
        "a",
        "price,shop,blurb\n3,Acme,Good for the home.\n4,Bolt,Good for the home.\n5,Cogs,Made in the north.\n",
        "ambiguousFile: textColumn=blurb textColumn=shop categories=true textColumn"
    )]
    [InlineData("a", "id,text,text\n1,fox,owl\n", "invalid: idColumn textColumn")]
    public void Open_UnclearColumns_OffersEachReading(string target, string content, string advice) =>
        Assert.Equal(advice, RefusalOf(target, content));

    [Theory]
    [InlineData("a.smi", "CC(=O)O acid\nc1ccccc1C(=O)O benzoic\n", "invalid:")]
    [InlineData("a", "id,smiles\n1,CCO\n2,CCN\n", "invalid: categories=true")]
    [InlineData("a", "id,structure\n1,CC(=O)O\n2,CC(C)=O\n", "invalid: categories=true")]
    public void Open_MoleculesWithoutFingerprints_IsRefused(string target, string content, string advice) =>
        Assert.Equal(advice, RefusalOf(target, content));

    [Theory]
    [InlineData("a?format=jsonl", "{\"binsketchDump\":1}\n", "invalid: format format=dump")]
    [InlineData("a?format=dump", "{\"text\":\"fox\"}\n", "invalid: format")]
    [InlineData("a?format=parquet", "id,text\n1,fox\n", "invalid: format")]
    [InlineData("a?format=xlsx", "id,text\n1,fox\n", "invalid: format")]
    [InlineData("a?format=long", "milk\ntea\n", "invalid: format idColumn itemsColumn delimiter")]
    [InlineData("a?delimiter=tab", "{\"text\":\"fox\"}\n", "invalid: delimiter format")]
    [InlineData("a?transpose=true", "id,text\n1,fox\n", "invalid: transpose format")]
    [InlineData("a?sheet=2", "id,text\n1,fox\n", "invalid: sheet format")]
    [InlineData("a?textColumn=body", "id,text\n1,fox\n", "invalid: textColumn")]
    [InlineData("a?textColumn=text&categories=true", "id,text\n1,fox\n", "invalid: textColumn categories")]
    [InlineData("a?metadataColumns=text", "id,text\n1,fox\n", "invalid: metadataColumns categories=true")]
    [InlineData("a?metadataColumns=colour", "id,colour\n1,red\n", "invalid: textColumn metadataColumns")]
    [InlineData(
        "a?metadataColumns=year",
        "{\"text\":\"fox\",\"year\":1}\n",
        "invalid: metadataColumns categories=true"
    )]
    [InlineData("a?format=baskets&idColumn=2", "a,b\nc\n", "invalid: idColumn=1 ids=false")]
    [InlineData("a?idPrefix=x", "id,text\n1,fox\n", "invalid: idPrefix")]
    public void Open_OptionThatDoesNotFitTheFile_IsNamed(string target, string content, string advice) =>
        Assert.Equal(advice, RefusalOf(target, content));

    private static string RefusalOf(string target, string content) =>
        Assert.Throws<BinSketchException>(() => Open(target, content)).Notice.Advice();
}

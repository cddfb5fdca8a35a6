using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>A guess that might surprise comes with a note, which has the option that undoes it.</summary>
public sealed class NoteTests
{
    [Theory]
    [InlineData("a", "id,text\n1,fox\n", "")]
    [InlineData("a", "{\"text\":\"fox\"}\n", "")]
    [InlineData("a", "1 5 9\n2 5\n", "")]
    [InlineData("a?format=lines", "The fox is red.\n", "")]
    [InlineData("a?categories=true", "n,colour,size\n1,red,s\n2,red,m\n3,blue,s\n4,blue,m\n5,red,s\n", "")]
    [InlineData("a?transpose=true", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n", "")]
    public void Read_PlainOrStatedFile_HasNoNote(string target, string content, string advice) =>
        Assert.Equal(advice, NotesOf(target, content));

    [Theory]
    [InlineData("a", "The fox is red.\n", "formatGuessed: format")]
    [InlineData("a", "```\nid,text\n1,fox\n```\n", "formatGuessed: format=lines")]
    [InlineData("a", "id,text\n1,\"a \\\"b\\\", c\"\n", "formatGuessed:")]
    [InlineData("a", """[["milk","eggs"],["tea"]]""", "formatGuessed: categories=true")]
    [InlineData("a", """{"data":[{"text":"fox"}]}""", "formatGuessed:")]
    [InlineData(
        "a",
        "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n",
        "formatGuessed: transpose=true"
    )]
    [InlineData("a", "1 7\n1 8\n2 7\n2 9\n", "formatGuessed: format=long")]
    public void Read_GuessedFormat_IsNoted(string target, string content, string advice) =>
        Assert.Equal(advice, NotesOf(target, content));

    [Theory]
    [InlineData(
        "a.csv?categories=true",
        "colour,size\nred,small\nblue,large\n",
        "headerGuessed: header=false headerRow"
    )]
    [InlineData("a", "Sales in May\nid,text\n1,fox\n", "headerGuessed: headerRow header=false")]
    [InlineData("a", "id|text\n---|---\n1|fox\n", "headerGuessed: header=true")]
    [InlineData("a?categories=true", "name,amount\nann,5\nbob,3\nTotal,8\n", "headerGuessed: header=true")]
    [InlineData("a?categories=true&header=true", "name,amount\nann,5\nbob,3\nTotal,8\n", "headerGuessed: header")]
    [InlineData("a", "0,1,2\nmilk,eggs,tea\nbread,,\n", "headerGuessed: header=false")]
    [InlineData("a?format=baskets", "Baskets\n\nmilk,tea\njam,tea\n", "headerGuessed: header=true")]
    public void Read_GuessedHeader_IsNoted(string target, string content, string advice) =>
        Assert.Equal(advice, NotesOf(target, content));

    [Theory]
    [InlineData("a", "id,colour\n1,red\n2,red\n", "columnsGuessed: textColumn")]
    [InlineData(
        "a",
        "n,colour,size\n1,red,s\n2,red,m\n3,blue,s\n4,blue,m\n5,red,s\n",
        "columnsGuessed: idColumn=n categories=true / columnsGuessed: textColumn"
    )]
    [InlineData("a", ",colour\n0,red\n1,red\n", "columnsGuessed: idColumn=1 / columnsGuessed: textColumn")]
    [InlineData(
        "a",
        "size,name\n1,ann\n1,bob\n1,cy\n1,di\n1,ed\n1,flo\n1,gus\n1,hal\n1,ida\n1,jo\n",
        "columnsGuessed: textColumn / columnsGuessed: textColumn=name"
    )]
    [InlineData("a", "user,item\nann,milk\nann,tea\nbob,milk\nbob,jam\n", "columnsGuessed: categories=true")]
    [InlineData(
        "a?format=csv",
        "user,item\nann,milk\nann,tea\nbob,milk\nbob,jam\n",
        "columnsGuessed: format=long idColumn=user itemsColumn=item / columnsGuessed: textColumn"
    )]
    [InlineData("a?format=long", "who,day,product\nann,1,milk\n", "columnsGuessed: idColumn itemsColumn")]
    [InlineData("a", "milk,eggs,tea\n1,0,1\n0,1,1\n", "columnsGuessed: categories=true")]
    [InlineData(
        "a?format=csv",
        "milk,eggs,tea\n1,0,1\n0,1,1\n",
        "columnsGuessed: format=bits / columnsGuessed: textColumn"
    )]
    [InlineData(
        "a?format=csv",
        "id,fp\na,01000001\nb,00100000\n",
        "columnsGuessed: format=bits / columnsGuessed: textColumn"
    )]
    [InlineData("a", "id,tags\n1,[1]\n2,[2]\n", "columnsGuessed: categories=true")]
    [InlineData(
        "a",
        "id,year,genres\n1,1999,War|Crime\n2,1999,Comedy\n",
        "columnsGuessed: itemsColumn=genres / columnsGuessed: textColumn"
    )]
    [InlineData("a", "{\"tags\":[\"a\"]}\n{\"tags\":[\"b\"]}\n", "columnsGuessed: textColumn=tags")]
    [InlineData("a", "1,milk,tea\n2,milk\n3,tea,jam,milk\n4,jam\n5,milk,tea\n", "columnsGuessed: ids=false")]
    [InlineData(
        "a?format=baskets",
        "1,milk,tea\n2,milk\n3,tea,jam,milk\n4,jam\n5,milk,tea\n",
        "columnsGuessed: idColumn=1 ids=false"
    )]
    public void Read_GuessedColumns_AreNoted(string target, string content, string advice) =>
        Assert.Equal(advice, NotesOf(target, content));

    /// <summary>Some notes are only made while the records are read.</summary>
    private static string NotesOf(string target, string content)
    {
        var file = Open(target, content);

        Assert.All(file.Read(default), record => Assert.NotNull(record.Document));
        return string.Join(" / ", file.Notices.Select(note => note.Advice()));
    }
}

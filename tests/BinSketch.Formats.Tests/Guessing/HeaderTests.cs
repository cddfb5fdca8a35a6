using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Which row of a table names its columns, and which rows are records.</summary>
public sealed class HeaderTests
{
    [Theory]
    [InlineData("a", "id,text\n1,fox\n", "id,text", 1)]
    [InlineData("a", " ID , Text \n1,fox\n", "ID,Text", 1)]
    [InlineData("a", "id,text\n", "id,text", 0)]
    [InlineData("a", "# id,text\n1,fox\n", "id,text", 1)]
    [InlineData("a", "#id\ttext\n1\tfox\n", "id,text", 1)]
    [InlineData("a", "name,age\nann,31\nbob,45\n", "name,age", 2)]
    [InlineData("a", "colour,size\nred,small\nred,large\nblue,small\n", "colour,size", 3)]
    [InlineData("a.csv", "colour,size\nred,small\nblue,large\n", "colour,size", 2)]
    [InlineData("a", "milk,eggs,tea\n1,0,1\n0,1,1\n", "milk,eggs,tea", 2)]
    [InlineData("a", "1,0,1\n0,1,1\n", "column1,column2,column3", 2)]
    [InlineData("a.csv", "colour,,colour\nred,x,blue\nred,y,grey\n", "colour,column2,colour_3", 2)]
    // R leaves out the cell above the names of the rows, and pandas numbers columns that have no names.
    [InlineData(
        "a",
        "\"colour\",\"size\"\n\"r1\",\"red\",\"small\"\n\"r2\",\"blue\",\"large\"\n",
        "column1,colour,size",
        2
    )]
    [InlineData("a", "colour\tsize\n1\tred\tsmall\n2\tblue\tlarge\n3\tred\tlarge\n", "column1,colour,size", 3)]
    [InlineData("a", "0,1,2\nred,small,new\nblue,large,old\n", "0,1,2", 2)]
    // Options settle it.
    [InlineData("a?header=false", "colour,size\nred,small\n", "column1,column2", 2)]
    [InlineData("a?header=true", "2023,2024\n5,7\n", "2023,2024", 1)]
    [InlineData("a?textColumn=title", "title,2024\nfox,7\n", "title,2024", 1)]
    public void Open_FirstRow_IsAHeaderOrData(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    [Theory]
    // Titles.
    [InlineData("a", "Sales in May\nid,text\n1,fox\n", "id,text", 1)]
    [InlineData("a", "Sales in May,,\n,,\nname,age,town\nann,31,Rome\nbob,45,Oslo\n", "name,age,town", 2)]
    [InlineData(
        "a",
        "Exported,2024-05-01\n\nname,age,town,job\nann,31,Rome,cook\nbob,45,Oslo,vet\n",
        "name,age,town,job",
        2
    )]
    [InlineData("a", "#version 2, draft, May\nname,age\nann,31\nbob,45\n", "name,age", 2)]
    [InlineData("a", "Survey\ntext\nThe fox is red.\n", "text", 1)]
    // A header of several rows.
    [InlineData("a", "id|text\n---|---\n1|fox\n", "id,text", 1)]
    [InlineData("a", "id,weight\n,kg\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 5)]
    [InlineData("a", "id,weight\n-,-\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 5)]
    [InlineData("a", "id,text\nID,TEXT\n1,fox\n", "id,text", 1)]
    // The header of a second file that was appended.
    [InlineData("a", "id,text\n1,fox\nid,text\n2,owl\n", "id,text", 2)]
    // Totals.
    [InlineData("a", "name,amount\nann,5\nbob,3\nTotal,8\n", "name,amount", 2)]
    [InlineData("a.csv", "name;amount\nann;5\nbob;3\nGesamtsumme;€8\n", "name,amount", 2)]
    [InlineData("a", "id|text\n1|fox\n2|owl\nTotal: 2 animals\n", "id,text", 2)]
    public void Open_RowsAroundTheRecords_AreSkipped(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    [Theory]
    [InlineData("a", "id,weight\nz,n/a\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    [InlineData("a", "id,weight\nz,7 kg\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    [InlineData("a", "name,amount\nTotal,8\nann,5\nbob,3\n", "name,amount", 3)]
    [InlineData("a", "name,amount\nann,5\nbob,3\nTotal Oil,8\n", "name,amount", 3)]
    [InlineData("a?header=true", "name,amount\nann,5\nbob,3\nTotal,8\n", "name,amount", 3)]
    [InlineData("a?header=true", "id,weight\nz,kg\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    public void Open_RecordThatResemblesAnotherRow_IsKept(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    private static void AssertTable(DataFile file, string names, int records)
    {
        Assert.Equal(names, string.Join(',', file.Columns.Select(column => column.Name)));
        Assert.Equal(records, file.Read(default).Count(record => record.Document is not null));
        Assert.DoesNotContain(file.Read(default), record => record.Document is null);
    }
}

using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Which row of a table names its columns, and which rows are records.</summary>
public sealed class HeaderTests
{
    private const string People = "ann,61,170\nbob,85,181\ncy,72,165\ndi,58,159\ned,90,193\n";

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
    [InlineData("a", $"name,weight,height\nperson,kg,cm\n{People}", "name,weight,height", 5)]
    [InlineData("a", $"name,weight,height\n,[stone],\n{People}", "name,weight,height", 5)]
    [InlineData("a", $"FullName,BodyWeight,Q1\nFull Name,Body Weight,How tall?\n{People}", "FullName,BodyWeight,Q1", 5)]
    // The header of a second file that was appended.
    [InlineData("a", "id,text\n1,fox\nid,text\n2,owl\n", "id,text", 2)]
    // Totals.
    [InlineData("a", " name | age \n------+-----\n ann  |  31\n bob  |  45\n(2 rows)\n\n", "name,age", 2)]
    [InlineData("a", "name,amount\nann,5\nbob,3\nTotal,8\n", "name,amount", 2)]
    [InlineData("a.csv", "name;amount\nann;5\nbob;3\nGesamtsumme;€8\n", "name,amount", 2)]
    [InlineData("a", "id|text\n1|fox\n2|owl\nTotal: 2 animals\n", "id,text", 2)]
    public void Open_RowsAroundTheRecords_AreSkipped(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    [Theory]
    [InlineData("a", "id,weight\nz,n/a\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    [InlineData("a", "id,weight\nz,7 kg\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    [InlineData("a", $"name,weight,height\nflo,heavy,\n{People}", "name,weight,height", 6)]
    [InlineData("a", $"name,weight,height\nflo,refused,tall\n{People}", "name,weight,height", 6)]
    [InlineData("a", $"name,postcode,phone\nflo,EW4 7QT,+44 20\n{People}", "name,postcode,phone", 6)]
    [InlineData("a", $"name,weight,height\n,tbc,tbc\n{People}", "name,weight,height", 6)]
    // A header that lacks a name is no row of groups.
    [InlineData("a", $"name,,postcode\nflo,x,EW4 7QT\n{People}", "name,column2,postcode", 6)]
    [InlineData("a", $"name,weight,\n{People}", "name,weight,column3", 5)]
    [InlineData("a.csv", "name,town,\nann,Rome,new\nbob,Oslo,\n", "name,town,column3", 2)]
    [InlineData("a", "name,amount\nTotal,8\nann,5\nbob,3\n", "name,amount", 3)]
    [InlineData("a", "name,amount\nann,5\nbob,3\nTotal Oil,8\n", "name,amount", 3)]
    [InlineData("a?header=true", "name,amount\nann,5\nbob,3\nTotal,8\n", "name,amount", 3)]
    [InlineData("a?header=true", "id,weight\nz,kg\na,5\nb,3\nc,8\nd,2\ne,4\n", "id,weight", 6)]
    public void Open_RecordThatResemblesAnotherRow_IsKept(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    [Theory]
    [InlineData("a", $"Report,Staff\nDate,2024-05-01\nname,weight,height\n{People}", "name,weight,height", 5)]
    [InlineData("a", $"Report,Staff,\nBy:,Ann,\n,,\nname,weight,height\n{People}", "name,weight,height", 5)]
    [InlineData("a", $"Person,Body,\nname,weight,height\n{People}", "name,weight,height", 5)]
    [InlineData("a", $"Person,Body,Body\nname,weight,height\n{People}", "name,weight,height", 5)]
    [InlineData("a.csv", "Query,moss\n\ntitle,author,town\nMoss,Ann,Rome\nPeat,Bob,Oslo\n", "title,author,town", 2)]
    [InlineData(
        "a",
        "name,Body,,Home,\n,kg,cm,town,zip\nann,61,170,Rome,118\nbob,85,181,Oslo,150\n",
        "name,kg,cm,town,zip",
        2
    )]
    [InlineData("a.csv", "name,Body,,town\nname,mail,phone,town\nann,a@x,x1,Rome\n", "name,mail,phone,town", 1)]
    // A column that is named shows the header, even below a preamble that is as wide, or that has the name too.
    [InlineData("a?textColumn=title", "query,moss\nhits,2\ntitle,year\nMoss,2019\nPeat,2020\n", "title,year", 2)]
    [InlineData("a?textColumn=title", "Title,Hits\n\ntitle,author,year\nMoss,Ann,2019\n", "title,author,year", 1)]
    [InlineData("a?textColumn=b&textColumn=c", "a,b,z,y\nd,b,c,e\n1,2,3,4\n", "d,b,c,e", 1)]
    [InlineData("a?ignoreColumn=weight", $"A,B,C\nname,weight,height\n{People}", "name,weight,height", 5)]
    [InlineData("a?textColumn=name", "name,kind\nid,key\nname,word\nage,number\n", "name,kind", 3)]
    // Empty lines are rows, and a line break in a cell starts none.
    [InlineData("a?headerRow=1", "Sales,,\nann,1,2\n", "Sales,column2,column3", 1)]
    [InlineData("a?headerRow=3", "a;b;c\n\n2023,2024\n5,7\n", "2023,2024", 1)]
    [InlineData("a?headerRow=2", "\"Sales\nin May\",draft\nname,town\nann,Rome\n", "name,town", 1)]
    [InlineData("a?headerRow=2", "Sales,May\nname,amount\nann,5\nbob,3\nTotal,8\n", "name,amount", 2)]
    public void Open_HeaderBelowOtherRows_IsFound(string target, string content, string names, int records) =>
        AssertTable(Open(target, content), names, records);

    [Theory]
    [InlineData("name,town,contact\nann,Rome,Phone\nbob,Oslo,Email\ncy,Bern,Post\n", "name, town, contact")]
    [InlineData("Report,Staff\nEmail,Ann\n\nname,age,town,zip\nann,31,Rome,118\nbob,45,Oslo,150\n", "name, age")]
    public void Open_NamedColumnThatIsOnlyACell_IsNotTakenForTheHeader(string content, string columns) =>
        Assert.Contains(
            $"the columns are {columns}",
            Assert.Throws<BinSketchException>(() => Open("a.csv?textColumn=Email", content)).Message
        );

    [Theory]
    [InlineData("a?headerRow=0", "counted from 1")]
    [InlineData("a?headerRow=2", "the next row with cells is row 3")]
    [InlineData("a?headerRow=5", "ends with row 4")]
    [InlineData("a?headerRow=3&header=false", "there is none")]
    public void Open_HeaderRowThatCannotBe_IsRefused(string target, string cause)
    {
        var error = Assert.Throws<BinSketchException>(() => Open(target, "Staff\n\nname,age\nann,31\n"));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Contains(new Remedy("headerRow", null), error.Remedies);
    }

    private static void AssertTable(DataFile file, string names, int records)
    {
        Assert.Equal(names, string.Join(',', file.Columns.Select(column => column.Name)));
        Assert.Equal(records, file.Read(default).Count(record => record.Document is not null));
        Assert.DoesNotContain(file.Read(default), record => record.Document is null);
    }
}

using System.Text;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

/// <summary>Files as programs write them, read as their owners mean them.</summary>
public sealed class MeaningTests
{
    [Theory]
    [InlineData("a,b,c\n1,0,1\n0,0,0\n", "1=a|c / 2=")]
    [InlineData("id;a;b\nx;TRUE;FALSE\ny;FALSE;TRUE\n", "x=a / y=b")]
    [InlineData(",a,b\n0,1.0,0.0\n1,0.0,1.0\n", "1=a{\"column1\":\"0\"} / 2=b{\"column1\":\"1\"}")]
    [InlineData("name,a,b\nfox,1,0\nowl,0,1\n", "1=a{\"name\":\"fox\"} / 2=b{\"name\":\"owl\"}")]
    [InlineData("0,1,2\n1,0,1\n0,1,0\n", "1=0|2 / 2=1")]
    [InlineData("0,1,1\n1,0,0\n", "1=column2|column3 / 2=column1")]
    [InlineData("  0  1  1\n  1  0  0\n", "1=column2|column3 / 2=column1")]
    [InlineData(
        "0.000000e+00 1.000000e+00 0.000000e+00\n1.000000e+00 0.000000e+00 0.000000e+00\n",
        "1=column2 / 2=column1"
    )]
    [InlineData("01000001\n00100000\n10000000\n", "1=1|7 / 2=2 / 3=0")]
    [InlineData("m1 01000001\nm2 00100000\n", "1=1|7{\"column1\":\"m1\"} / 2=2{\"column1\":\"m2\"}")]
    [InlineData("id,smiles,fp\na,CCO,\"[0, 1, 0, 0, 0, 0, 0, 1]\"\n", "a=1|7{\"smiles\":\"CCO\"}")]
    [InlineData(
        "{\"bits\":\"0101\"}\n{\"bits\":[true,0,1]}\n{\"bits\":8,\"text\":\"a\"}\n",
        "1=1|3 / 2=0|2 / 3=a{\"bits\":8}"
    )]
    [InlineData("#FPS1\n#num_bits=12\n0108\tm 1\textra\n01\tshort\n", "m 1=0|11 / error@4")]
    public void Read_BinaryData_GivesOnlyWhatIsTrue(string content, string records) =>
        Assert.Equal(records, Open(content).Show());

    [Theory]
    [InlineData("id,item\nb,x\na,y\nb,z\na,y\na,x\n", "b=x|z / a=x|y")]
    [InlineData("userId,movieId\n1,5\n2,5\n1,6\n2,7\n", "1=5|6 / 2=5|7")]
    [InlineData("1::5::4::978300760\n1::6::3::978300761\n2::5::4::978300762\n2::7::1::978300763\n", "1=5|6 / 2=5|7")]
    [InlineData("1 7 8\n2 7\n3 8 9\n4 7 9\n5 7 8\n", "1=7|8 / 2=7 / 3=8|9 / 4=7|9 / 5=7|8")]
    [InlineData("1 2 3\n2 3 4\n3 4 5\n4 5 6\n5 6 7\n", "1=1|2|3 / 2=2|3|4 / 3=3|4|5 / 4=4|5|6 / 5=5|6|7")]
    [InlineData("0,1,2\n4,5.0,\n6,,\n4,5.0,6.0\n", "1=4|5 / 2=6 / 3=4|5|6")]
    [InlineData(",0,1,2\n0,tea,jam,\n1,tea,jam,rye\n", "0=jam|tea / 1=jam|rye|tea")]
    [InlineData("id,tags\na,x;y z\nb,y z\n", "a=x|y z / b=y z")]
    [InlineData("{\"id\":1,\"tags\":[\"x\",2]}\n{\"id\":2,\"tags\":null}\n", "1=2|x / 2=")]
    [InlineData("[[\"a\",\"b\"],[\"c\"]]", "1=a|b / 2=c")]
    public void Read_SetsAsTheyAreStored_GivesEachSet(string content, string records) =>
        Assert.Equal(records, Open(content).Show());

    [Theory]
    [InlineData("""["a, b", "c\u00e9"]""", "a, b|cé")]
    [InlineData("""['it\'s', "o'clock", None]""", "it's|o'clock")]
    [InlineData("['a b' 'c'\n 'd']", "a b|c|d")]
    [InlineData("[ 1 20  3]", "1|20|3")]
    [InlineData("""{a b,"c,d",NULL}""", "a b|c,d")]
    [InlineData("frozenset({'a'})", "a")]
    [InlineData("('a',)", "a")]
    [InlineData("""c("a", "b")""", "a|b")]
    [InlineData("set()", "")]
    [InlineData("a b | c", "a b|c")]
    [InlineData("a b c", "a|b|c")]
    public void Read_AListInACell_GivesItsItems(string cell, string items) =>
        Assert.Equal(
            $"1={items}",
            Open($"id,l\n1,\"{cell.Replace("\"", "\"\"")}\"\n", new() { ItemsColumn = "l" }).Show()
        );

    [Theory]
    [InlineData("""{"count":2,"data":[{"id":"a","text":"x"},{"id":"b","text":"y"},{"id":"c","text":"z"}]}""")]
    [InlineData(
        """{"tags":[{"k":1}],"response":{"docs":[{"id":"a","text":"x"}, """
            + """{"id":"b","text":"y"}, {"id":"c","text":"z"}]}}"""
    )]
    [InlineData("""{"id":{"0":"a","1":"b","2":"c"},"text":{"0":"x","1":"y","2":"z"}}""")]
    [InlineData("""{"text":{"a":"x","b":"y","c":"z"}}""")]
    [InlineData("""{"a":{"text":"x"},"b":{"text":"y"},"c":{"text":"z"}}""")]
    [InlineData("""{"columns":["text"],"index":["a","b","c"],"data":[["x"],["y"],["z"]]}""")]
    [InlineData(
        """{"schema":{"fields":[{"name":"id"}]},"data":[{"id":"a","text":"x"},"""
            + """{"id":"b","text":"y"},{"id":"c","text":"z"}]}"""
    )]
    [InlineData("\n{\n \"id\": [\"a\", \"b\", \"c\"],\n \"text\": [\"x\", \"y\", \"z\"]\n}\n")]
    [InlineData(
        "```json\n[{\"id\":\"a\",\"text\":\"x\"},{\"id\":\"b\",\"text\":\"y\"},{\"id\":\"c\",\"text\":\"z\"}]\n```\n"
    )]
    public void Write_JsonInAnyLayout_LeavesTheOtherRecords(string content)
    {
        string[] records = ["a=x", "b=y", "c=z"];
        for (var subset = 0; subset < 7; subset++)
        {
            var dropped = Enumerable.Range(1, 3).Where(number => (subset >> (number - 1) & 1) == 1).ToArray();

            var written = Without(Open(content), dropped);

            Assert.Equal(
                string.Join(" / ", records.Where((_, index) => !dropped.Contains(index + 1))),
                Open(written).Show()
            );
        }

        Assert.Equal(content, Without(Open(content)));
    }

    [Fact]
    public void Write_LongTable_DropsEveryRowOfARecordAndKeepsBadRows() =>
        Assert.Equal(
            "u,i\na,x\n,bad\na,z\n",
            Without(Open("u,i\na,x\nb,x\n,bad\na,z\nb,y\n", new() { Format = FileFormat.Long }), 3)
        );

    [Theory]
    [InlineData("""{"doc":{"body":"x"},"n":1}""", "doc.body", "1=x{\"n\":1}")]
    [InlineData("""{"doc":{"body":"x"},"doc.body":"y"}""", "doc.body", "1=y{\"doc\":{\"body\":\"x\"}}")]
    [InlineData(
        """{"m":[{"c":"x"},{"c":null},{"c":[{"type":"image"},{"type":"text","text":"y"}]}]}""",
        "m.c",
        "1=x\ny"
    )]
    [InlineData("{\"a\":\"x\",\"b\":\"y\"}\n{\"a\":\"z\"}", "b a", "1=y\nx / 2=z")]
    [InlineData("a,b,c\nx,y,z\n", "b a", "1=y\nx{\"c\":\"z\"}")]
    [InlineData("""{"messages":[{"role":"user","content":"x"},{"role":"bot","content":"y"}]}""", "", "1=x\ny")]
    [InlineData(
        """{"text":"cut \ud83d","n":"\\ud83d \ud83d\ude00"}""",
        "",
        "1=cut \uFFFD{\"n\":\"\\\\ud83d \\ud83d\\ude00\"}"
    )]
    public void Read_TextWhereverItIs_JoinsIt(string content, string columns, string records) =>
        Assert.Equal(
            records,
            Open(content, new() { TextColumns = columns.Split(' ', StringSplitOptions.RemoveEmptyEntries) }).Show()
        );

    [Theory]
    [InlineData("id,text\r\n\"a\",\" x\r\ny\"\r\n\"a \",z \r\n", "a= x\r\ny / a =z")]
    [InlineData("text\n\"\"\nx\n", "1= / 2=x")]
    [InlineData("id,text\n1,\"say \\\"a\\\", b\"\n2,\"5\\\"\"\n", "1=say \"a\", b / 2=5\"")]
    [InlineData("id,text\n1,\"C:\\\"\n2,\"a \"\"b\"\"\"\n", "1=C:\\ / 2=a \"b\"")]
    [InlineData("id\ttext\n1\t\"open\n2\tshut\"\n", "1=\"open / 2=shut\"")]
    [InlineData("id\ttext\n1\t\"two\nlines\"\n", "1=two\nlines")]
    [InlineData("\"a\" \"text\"\n\"1\" 5 \"x, \\\"y\\\"\"\n", "1=x, \"y\"{\"column1\":\"1\",\"a\":\"5\"}")]
    [InlineData("Key,a\nk1,x\nk2,x\nk3,x\n", "1=a:x{\"Key\":\"k1\"} / 2=a:x{\"Key\":\"k2\"} / 3=a:x{\"Key\":\"k3\"}")]
    [InlineData(
        "% c\n@RELATION r\n@attribute 'a b' {x,y}\n@attribute n numeric\n@data\ny,?\n{1 2}\n'x'\n",
        "1=a b:y / 2=a b:x|n:2 / error@8"
    )]
    public void Read_TableInAnyDialect_GivesItsCells(string content, string records) =>
        Assert.Equal(records, Open(content).Show());

    [Theory]
    [InlineData("id,text\n1,x\n2,x\n3,x\n4,x\n5,x\nTotal,\"1,250\"\n", "Line 7 was skipped as a row of totals")]
    [InlineData("id,text\nNumber,Words\n1,x\n2,x\n3,x\n4,x\n5,x\n", "Line 2 was skipped as a second row")]
    [InlineData("id|text\n---|---\n1|x\n2|x\n3|x\n4|x\n5|x\n", "Line 2 was skipped as a second row")]
    [InlineData("```csv\nid,text\n1,x\n2,x\n3,x\n4,x\n5,x\n```", "Markdown fence")]
    public void Read_RowThatIsNoRecord_IsSkippedWithANoteAndWrittenAgain(string content, string note)
    {
        var file = Open(content);

        Assert.Equal("1=x / 2=x / 3=x / 4=x / 5=x", file.Show());
        Assert.Contains(note, file.Notes.Single());
        Assert.Equal(content.Replace("2,x\n", "").Replace("2|x\n", ""), Without(file, 2));
    }

    [Fact]
    public void Read_StatedOptions_KeepTheirMeaning()
    {
        Assert.Equal("1=a:1|b:0", Open("a,b\n1,0\n", new() { Categories = true }).Show());
        Assert.Equal("1=a:1|b:0", Open("a,b\n1,0\n", new() { Format = FileFormat.Csv }).Show());
        Assert.EndsWith("Total=5", Open("id,text\n1,x\nTotal,5\n", new() { Header = true }).Show());
        Assert.StartsWith("1=1|7|8", Open("1 7 8\n2 7\n3 8 9\n4 7 9\n5 7 8\n", new() { Ids = false }).Show());
        Assert.StartsWith(
            "1=1|7|8",
            Open("1 7 8\n2 7\n3 8 9\n4 7 9\n5 7 8\n", new() { Format = FileFormat.Baskets }).Show()
        );
        Assert.Equal("1=b:y", Open("a,b\nx,y\n", new() { IgnoreColumns = ["a"] }).Show());
    }

    [Theory]
    [InlineData(
        "user,film,stars\na,x,1\na,y,2\nb,x,1\nb,z,2\n",
        "format=long, idColumn=user and itemsColumn=film.*categories=true"
    )]
    [InlineData("id,kind,tags\n1,a,\"['x']\"\n2,b,\"['y']\"\n", "itemsColumn=tags.*categories=true")]
    [InlineData("a,b,c,d,kind\n0,0,0,1,x\n0,1,0,0,x\n", "format=bits.*categories=true")]
    [InlineData("CC(=O)O acid\nc1ccccc1O phenol\nCC(C)N amine\n", "SMILES.*fingerprints")]
    [InlineData("id,SMILES\n1,CCO\n2,CCN\n", "SMILES.*fingerprints")]
    [InlineData("id,Long review\n1,It was a very good film\n", "textColumn=\"Long review\"")]
    public void Open_RealAmbiguity_NamesTheChoices(string content, string pattern) =>
        Assert.Matches(pattern, Refusal(content).Message);

    [Fact]
    public void Read_MistypedOneOfSeveralFields_IsRefused() =>
        Assert.Contains(
            "'titel'",
            Refusal("{\"title\":\"a\",\"body\":\"b\"}", new() { TextColumns = ["titel", "body"] }).Message
        );

    [Fact]
    public void Read_IndicesThatAreABitVector_GetANote()
    {
        var file = Open("{\"indices\":[0,1,0,0,1,0,0,0]}\n");

        Assert.Equal("1=0|1", file.Show());
        Assert.Contains("format=bits", file.Notes.Single());
        Assert.Equal(
            "1=1|4",
            Open("{\"indices\":[0,1,0,0,1,0,0,0]}\n", new() { Format = FileFormat.Bits, ItemsColumn = "indices" })
                .Show()
        );
    }

    private static string Without(DataFile file, params int[] numbers)
    {
        var places = file.Read(default)
            .Select((record, index) => new Readers.RecordPlace(index + 1, record.Line, record.LastLine))
            .ToList();
        using var output = new MemoryStream();
        file.OpenRewriter(default).Write(output, places.Where(place => numbers.Contains(place.Number)), default);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}

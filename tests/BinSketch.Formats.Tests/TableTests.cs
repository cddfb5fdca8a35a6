using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

public sealed class TableTests
{
    [Theory]
    [InlineData("id;text\n01;one, two\n02;three\n")]
    [InlineData("id\ttext\n01\tone, two\n02\tthree\n")]
    [InlineData("id|text\n01|one, two\n02|three\n")]
    [InlineData("sep=;\nid;text\n01;one, two\n02;three\n")]
    [InlineData("Sales, by month\n\nid,text\n01,\"one, two\"\n02,three\n")]
    [InlineData("Report;\n;\nid;text\n01;one, two\n;\n02;three\n;\n")]
    [InlineData("# made today, by us\n\" ID \", Text \n 01 , \"one, two\"\n# next\n02,three\n")]
    [InlineData("text,id,,\n\"one, two\",=\"01\",,\nthree,02,,\n")]
    [InlineData("id,text\n01,\"one, two\"\n\uFEFFid,text\n02,three\n")]
    public void Read_TextsAsPeopleSaveThem_GivesTheCleanRecords(string content) =>
        Assert.Equal("01=one, two / 02=three", Open(content).Show());

    [Theory]
    [InlineData("a b,c,d\nc\na b,d\n")]
    [InlineData("a b;c;d\nc\na b;d\n")]
    [InlineData("a b\tc\td\nc\na b\td\n")]
    [InlineData("a b,c,d\nc,,\n,,\na b,d,\n")]
    [InlineData("# sold, today\n\"a b\", c, d\nc\n\na b ,d\n")]
    public void Read_BasketsAsPeopleSaveThem_GivesTheCleanSets(string content) =>
        Assert.Equal("1=a b|c|d / 2=c / 3=a b|d", Open(content).Show());

    [Theory]
    [InlineData("text\nOne, two\n\"Three\nfour\"\n", "1=One, two / 2=Three\nfour")]
    [InlineData("id\ttext\n1\t\"Hi, he said\n2\t\"So\" it is\n", "1=\"Hi, he said / 2=\"So\" it is")]
    [InlineData("id,text\n1,\"a\n# b\n\nc\"\n", "1=a\n# b\n\nc")]
    [InlineData("id,text\n", "")]
    [InlineData(",kind\n0,a\n1,a\n", "1=kind:a{\"column1\":\"0\"} / 2=kind:a{\"column1\":\"1\"}")]
    [InlineData("name,kind\nx,text\nx,text\n", "1=kind:text|name:x / 2=kind:text|name:x")]
    [InlineData("id,text\n1,a,b\n,c\n3\n4,d\n", "error@2 / error@3 / error@4 / 4=d")]
    [InlineData("id,text\n1,\"open\n2,say \"hi\"\n3,fine\n", "error@2 / 3=fine")]
    [InlineData("id,text\n1,a\0b\n2,c\n", "1=a\0b / 2=c")]
    [InlineData("#red #fox\n#fox\n", "1=#fox|#red / 2=#fox")]
    [InlineData("@CONVERTED\n1 2\n#note\n3\n", "1=1|2 / 2=3")]
    [InlineData(
        "[INFO] The disk is full.\n[WARN] It is still full.\n",
        "1=[INFO] The disk is full. / 2=[WARN] It is still full."
    )]
    public void Read_AwkwardFile_GivesTheRightRecords(string content, string records) =>
        Assert.Equal(records, Open(content).Show());

    [Theory]
    [InlineData("milk bread\neggs jam milk\n", "format=baskets.*format=lines")]
    [InlineData("a,b\nb,a\na,c\n", "format=csv.*format=baskets")]
    [InlineData("1,2,3\n4,5,6\n", "format=csv.*format=baskets")]
    [InlineData("3\n5\n4\n", "docword.*format=baskets")]
    [InlineData("colour,size\n", "format=csv.*format=baskets")]
    [InlineData("1\tThe first of them.\n2\tThe second.\n", "format=csv.*format=lines")]
    [InlineData("item1,item2,item3\na,b,c\na,,\nb,c,\n", "format=baskets.*format=csv")]
    [InlineData("id,review\n1,It was a very good film\n2,I did not like it\n", "textColumn=review.*categories=true")]
    [InlineData("id,text\n1,fine\n2,\"never closed\n3,x\n", "^Line 3: A quote")]
    [InlineData("id,text,Text\n1,a,b\n", "both named")]
    public void Read_AmbiguousOrSpoiltFile_SaysWhatSettlesIt(string content, string pattern) =>
        Assert.Matches(pattern, Refusal(content).Message);

    [Fact]
    public void Read_CommasOnlyBelowTheSample_AreNotPartOfAnItem()
    {
        var content = string.Concat(Enumerable.Repeat("7\n", 2000)) + "3,4\n";
        Assert.Contains("'delimiter'", Open(content).Read(default).Last().Error);
        Assert.EndsWith("2001=3|4", Open(content, new() { Delimiter = "comma" }).Show());
    }

    [Fact]
    public void Open_BasketsUnderWhatMayBeATitle_SaysSo() =>
        Assert.Contains("header=true", Open("Sales\n\na,b,c\na,b\nc\n").Notes.Single());

    [Fact]
    public void Read_Parameters_OverrideDetection()
    {
        const string Table = "key,review,stars\nx,It was a good film,5\n";
        Assert.Equal(
            "x=It was a good film{\"stars\":\"5\"}",
            Open(Table, new() { IdColumn = "KEY", TextColumn = "review" }).Show()
        );
        Assert.Equal(
            "1=review:It was a good film{\"key\":\"x\",\"stars\":\"5\"}",
            Open(Table, new() { Categories = true, MetadataColumns = ["key", "stars"] }).Show()
        );
        Assert.Equal(
            "7=a b / 8=c",
            Open(
                    "7:a b\n8:c\n",
                    new()
                    {
                        Header = false,
                        Delimiter = ":",
                        IdColumn = "1",
                        TextColumn = "2",
                    }
                )
                .Show()
        );
        Assert.Equal(
            "1=a,b|c",
            Open(
                    "items\na,b c\n",
                    new()
                    {
                        Format = FileFormat.Baskets,
                        Header = true,
                        Delimiter = "space",
                    }
                )
                .Show()
        );
        Assert.Equal("1=colour:red|name:fox", Open("name,colour\nfox,red\n", name: "Animals.CSV.gz").Show());
        Assert.Contains("key, review, stars", Refusal(Table, new() { TextColumn = "body" }).Message);
        Assert.Contains("header=false", Refusal("1,2\n3,4\n", new() { Format = FileFormat.Csv }).Message);
    }

    [Theory]
    [InlineData("libsvm", "'idColumn'")]
    [InlineData("docword", "'transpose'")]
    [InlineData("jsonl", "'delimiter'")]
    [InlineData("texts", "'idPrefix'")]
    public void Open_ParameterThatCannotApply_IsRefused(string name, string parameter) =>
        Assert.StartsWith(
            parameter,
            Refusal(
                Samples.All[name].Content,
                name switch
                {
                    "libsvm" => new() { IdColumn = "id" },
                    "docword" => new() { Transpose = true },
                    "jsonl" => new() { Delimiter = "tab" },
                    _ => new() { IdPrefix = "x" },
                }
            ).Message
        );
}

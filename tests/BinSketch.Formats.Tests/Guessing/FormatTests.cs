using static BinSketch.Formats.Tests.Guessing.Guesses;

namespace BinSketch.Formats.Tests.Guessing;

/// <summary>Which format a file has, and what stands between its cells.</summary>
public sealed class FormatTests
{
    [Theory]
    [InlineData("a", "{\"text\":\"a\"}\n{\"text\":\"b\"}\n", "jsonl")]
    [InlineData("a.json", "{\"text\":\"a\"}\n{\"text\":\"b\"}\n", "jsonl")]
    [InlineData("a.csv", "{\"text\":\"a\"}\n", "jsonl")]
    [InlineData("a", "// exported today\n{\"text\":\"a\"}\n", "jsonl")]
    [InlineData("a", "Starting export\n{\"text\":\"a\"}\n{\"text\":\"b\"}\n", "jsonl")]
    [InlineData("a", """[{"text":"a"},{"text":"b"}]""", "json")]
    [InlineData("a.jsonl", "[\n{\"text\":\"a\"},\n{\"text\":\"b\"}\n]\n", "json")]
    [InlineData("a", "{\n  \"text\": \"a\"\n}\n{\n  \"text\": \"b\"\n}\n", "json")]
    [InlineData("a", """{"count":2,"data":[{"text":"a"},{"text":"b"}]}""", "json")]
    [InlineData("a", """[["milk","eggs"],["tea"]]""", "json")]
    [InlineData("a.jsonl", "{\"binsketchDump\":1}\n", "dump")]
    [InlineData("a", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n", "mtx")]
    [InlineData("a", "@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@data\n1,0\n0,1\n", "arff")]
    [InlineData("a", "% a note\n@RELATION r\n@ATTRIBUTE a {x,y}\n@DATA\nx\n", "arff")]
    [InlineData("a", "#FPS1\n#num_bits=16\n0180\tm1\n", "fps")]
    [InlineData("a", "#num_bits=16\n0180\tm1\n", "fps")]
    [InlineData("a.txt", "2\n3\n3\n1 1 2\n1 3 1\n2 2 1\n", "docword")]
    [InlineData("a", "2\n3\n0\n", "docword")]
    [InlineData("a", "+1 1:0.5 7:1\n-1 2:1\n", "libsvm")]
    [InlineData("a", "3 qid:1 1:1 2:0\n1 qid:1 2:1\n", "libsvm")]
    [InlineData("a", "1,2 4:1\n0\n1\n3 5:1\n", "libsvm")]
    public void Open_FormatWithASyntax_IsKnownByItsContent(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a.log", "[INFO] The server is up.\n[WARN] The disk is full.\n", "lines")]
    [InlineData("a.log", "[2024-01-05 10:00] The job has begun.\n[2024-01-05 10:05] The job is done.\n", "lines")]
    [InlineData("a", "{name} is one of the users.\n{name} has left.\n", "lines")]
    [InlineData("a", "@relational models are the topic.\nThis is the second line.\n", "lines")]
    [InlineData("a", "We meet at 10:30 in the hall.\nLunch is at 12:15.\n", "lines")]
    [InlineData("a.csv", "gate,time\nnorth,2024-05-01 10:30\nsouth,2024-05-01 10:45\n", "csv[,]")]
    [InlineData("a", "1\n2\n3\n4 5\n6\n", "baskets[ ]")]
    [InlineData("a", "01\n02\n03\n4 5 6\n", "baskets[ ]")]
    public void Open_TextThatOnlyResemblesASyntax_IsNotTakenForIt(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a.fps", "0180\tm1\n0600\tm2\n", "fps")]
    [InlineData("a.csv", "colour,size\nred,small\nblue,large\n", "csv[,]")]
    [InlineData("A.CSV", "colour,size\nred,small\nblue,large\n", "csv[,]")]
    [InlineData("a.tsv", "colour\tsize\nred\tsmall\nblue\tlarge\n", "csv[\t]")]
    [InlineData("a.basket", "milk,eggs\ntea,bread\n", "baskets[,]")]
    [InlineData("a.dat", "milk eggs\ntea\n", "baskets[ ]")]
    [InlineData("a.csv", "whole milk,brown bread\nfresh eggs\ngreen tea,red wine,soft cheese\n", "baskets[,]")]
    // A header with the usual names outweighs a wrong extension.
    [InlineData("a.json", "id,text\n1,red fox\n", "csv[,]")]
    [InlineData("a.mtx", "id,text\n1,red fox\n", "csv[,]")]
    public void Open_ContentThatLeavesAChoice_FollowsTheExtension(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a", "id,text\n1,red fox\n", "csv[,]")]
    [InlineData("a", "id;text\n1;red fox\n", "csv[;]")]
    [InlineData("a", "id\ttext\n1\tred fox\n", "csv[\t]")]
    [InlineData("a", "id|text\n1|red fox\n", "csv[|]")]
    [InlineData("a.csv", "id\ttext\n1\tred, green, blue\n", "csv[\t]")]
    [InlineData("a", "id,text\n1,a;b;c\n2,d;e;f\n", "csv[,]")]
    [InlineData("a", "id,text\n1,\"a|b\"\n2,\"c\td\"\n", "csv[,]")]
    [InlineData("a", "item;price\ntea;1,50\nmilk;0,99\n", "csv[;]")]
    [InlineData("a", "name;price, net\ntea;1,50\nmilk;0,99\n", "csv[;]")]
    [InlineData("a", "text\nWell, yes.\nNo, not at all.\n", "csv")]
    [InlineData("a", "sep=;\nid;text\n1;a,b\n", "csv[;]")]
    [InlineData("a", "\"sep=^\"\nid^text\n1^a,b\n", "csv[^]")]
    [InlineData("a", "sep=\t\nid\ttext\n1\ta,b\n", "csv[\t]")]
    [InlineData("a", "\"colour\" \"size\"\n\"red\" 1\n\"blue\" 2\n", "csv[ ]")]
    [InlineData("ratings.dat", "1::10::5\n1::20::3\n2::10::4\n2::30::1\n", "long[::]")]
    [InlineData("a", "order,items,shop\n1,\"tea;milk\",North\n2,\"jam;rye\",South\n", "csv[,]")]
    [InlineData("a", "order,items,shop\n1,tea;milk,North\n2,jam;rye,South\n", "csv[,]")]
    [InlineData("a?header=false", "\"a\tb\",1\n\"c\td\",2\n", "csv[,]")]
    [InlineData("a?header=false", "1,\"a;b\",x\n2,\"c;d\",y\n", "csv[,]")]
    [InlineData("a", "ann::Rome::cook\nbob::Oslo::vet\n", "csv[::]")]
    [InlineData("a", "id::text\nx::red, big\n", "csv[::]")]
    [InlineData("a", "0 1 1\n1 0 0\n", "bits[ ]")]
    public void Open_Table_FindsItsDelimiter(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a", "1 5 9\n2 5\n7\n", "baskets[ ]")]
    [InlineData("a", "1 5 9\n2 6 8\n", "baskets[ ]")]
    [InlineData("a", "# mined in May\n1 5 9\n2 5\n", "baskets[ ]")]
    [InlineData("a", "milk,eggs,tea\nbread\nmilk,jam\n", "baskets[,]")]
    [InlineData("a", "milk;eggs;tea\nbread\nmilk;jam\n", "baskets[;]")]
    [InlineData("a", "whole milk,eggs,tea\nbread\nwhole milk,eggs\n", "baskets[,]")]
    [InlineData("a.csv", "milk,eggs,tea\nbread,,\nmilk,jam,\n", "baskets[,]")]
    [InlineData("a", "milk::eggs::tea\nbread\nmilk::jam\n", "baskets[::]")]
    [InlineData("a.dat", "milk::eggs\ntea::jam\n", "baskets[::]")]
    [InlineData("a?format=baskets", "std::map std::set\nstd::list\n", "baskets[ ]")]
    [InlineData("a", "INFO :: The job has begun.\nWARN :: The disk is full.\n", "lines")]
    [InlineData("a", "sku12 sku7\nsku9\nsku7 sku3 sku1\n", "baskets[ ]")]
    [InlineData("a", "#red #green\n#blue\n", "baskets[ ]")]
    [InlineData("a", "a b c\nb d\n", "baskets[ ]")]
    [InlineData("a", "The fox is red.\nThe owl is grey.\n", "lines")]
    [InlineData("a", "this is one of the lines\nand that is the other\n", "lines")]
    [InlineData("a", "Well, the fox is red.\nOh well, the owl is grey.\n", "lines")]
    [InlineData("a", "今日は晴れです。\n明日は雨です。\n", "lines")]
    [InlineData("a", "das ist nicht der Fall\nder Hund und die Katze\n", "lines")]
    [InlineData("a.csv", "", "lines")]
    [InlineData("a", "\n  \n", "lines")]
    public void Open_FileWithoutNamesOrSyntax_IsBasketsOrLines(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a?format=lines", "{\"text\":\"a\"}\n", "lines")]
    [InlineData("a?format=lines", "{\"binsketchDump\":1}\n", "lines")]
    [InlineData("a?format=baskets", "id,text\n1,fox\n", "baskets[,]")]
    [InlineData("a?format=baskets", "2\n3\n4\n", "baskets[ ]")]
    [InlineData("a?format=csv", "a,b,c\n1,0,1\n0,1,1\n", "csv[,]")]
    [InlineData("a?format=long", "ann milk\nbob tea\n", "long[ ]")]
    [InlineData("a?format=bits", "{\"a\":1,\"b\":0}\n", "jsonl")]
    [InlineData("a?format=bits", "@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@data\n1,0\n0,1\n", "arff")]
    [InlineData("a?delimiter=semicolon", "a,b;c\nd\n", "baskets[;]")]
    [InlineData("a?header=true", "colour,size\nred,small\n", "csv[,]")]
    [InlineData("a?textColumn=body", "body\nThe fox is red.\n", "csv")]
    [InlineData("a?ids=true", "ann,milk\nbob,tea\n", "baskets[,]")]
    [InlineData("a?idColumn=1", "7 1 2\n8 1 3\n", "baskets[ ]")]
    public void Open_StatedOption_OverridesTheGuess(string target, string content, string dialect) =>
        Assert.Equal(dialect, Open(target, content).Dialect());

    [Theory]
    [InlineData("a", "id,text\n1,\"a \"\"b\"\", c\"\n", """1=a "b", c""")]
    [InlineData("a", "id,text\n1,\"a \\\"b\\\", c\"\n2,d\n", """1=a "b", c / 2=d""")]
    [InlineData("a", "id,text\n1,\"C:\\dir\\\"\n2,\"d\"\n", "1=C:\\dir\\ / 2=d")]
    [InlineData("a", "id\ttext\n1\t\"Hello\" she said\n2\tb\n", """1="Hello" she said / 2=b""")]
    [InlineData("a", "id\ttext\n1\t\"never closed\n2\tb\n", """1="never closed / 2=b""")]
    [InlineData("a", "id\ttext\n1\t\"two\nlines\"\n2\tb\n", "1=two\nlines / 2=b")]
    [InlineData("a", "```csv\nid,text\n1,fox\n```\n", "1=fox")]
    public void Open_Quotes_MeanWhatExplainsTheRows(string target, string content, string records) =>
        Assert.Equal(records, Open(target, content).Show());

    [Theory]
    [InlineData("a.csv", "Parquet/duckdb.parquet", "parquet id(id) text(text) metadata(tags, source, counts, links)")]
    [InlineData(
        "a?itemsColumn=tags",
        "Parquet/duckdb.parquet",
        "parquet id(id) items(tags) metadata(text, source, counts, links)"
    )]
    [InlineData("a.csv", "Archives/book.xlsx", "xlsx id(id) text(text) metadata(day, sum, ok)")]
    [InlineData("a?format=csv", "Archives/book.xlsx", "xlsx id(id) text(text) metadata(day, sum, ok)")]
    public void Open_BinaryFormat_IsKnownWhateverItsName(string target, string fixture, string roles)
    {
        var content = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, fixture));

        Assert.Equal(roles, Open(target, content).Roles());
    }

    [Fact]
    public void Open_CompressedFile_FollowsTheExtensionOfItsContent()
    {
        var content = Files.Gzip("colour,size\nred,small\nblue,large\n"u8.ToArray());

        Assert.Equal("csv[,]", Open("a.csv.gz", content).Dialect());
        Assert.Equal("baskets[,]", Open("a.basket.gz", content).Dialect());
    }
}

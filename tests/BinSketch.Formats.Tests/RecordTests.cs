using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

public sealed class RecordTests
{
    [Theory]
    [InlineData("{\"text\":\"a\"}\n\n{\"text\":\n[1]\n{\"text\":\"b\"}\n", "1=a / error@3 / error@4 / 4=b")]
    [InlineData(
        "{\"ID\":1,\" Text\":\"a\",\"tokens\":5,\"categories\":[\"x\"]}",
        "1=a{\"tokens\":5,\"categories\":[\"x\"]}"
    )]
    [InlineData("{\"text\":null,\"a\":{\"b\":[]},\"metadata\":{\"c\":2}}", "1={\"a\":{\"b\":[]},\"c\":2}")]
    [InlineData(
        "{\"tokens\":[\"e\\u0301\"]}\n{\"text\":\"a\",\"b\":[\"\\ud800\"]}\n{\"text\":\"a\",\"indices\":[1]}",
        "1=é / 2=a{\"b\":[\"\\ufffd\"]} / error@3"
    )]
    [InlineData("{\"id\":2.0,\"text\":\"a\"}\n{\"id\":2.5,\"text\":\"b\"}", "2=a / error@2")]
    [InlineData("a,b\n-,-\n1,0\n0,1\n1,1\n1,0\n0,1\n", "1=a / 2=b / 3=a|b / 4=a / 5=b")]
    [InlineData("{\n \"text\": \"a\"\n}\n{\n \"text\": \"b\"\n}\n", "1=a / 2=b")]
    [InlineData("[{\"text\":\"a\"},\n5,\n{\"text\":\"b\"},]", "1=a / error@2 / 3=b")]
    [InlineData("""{"text":"\" NaN \\","a":NaN,"b":[-Infinity]}""", """1=" NaN \{"a":null,"b":[null]}""")]
    [InlineData("// made up\n[{\"text\":\"a\"} /* one */, 1]", "1=a / error@2")]
    [InlineData("[]", "")]
    [InlineData("1 1:1\n1 2:x\n1 3:1\n", "1=1{\"label\":\"1\"} / error@2 / 3=3{\"label\":\"1\"}")]
    [InlineData("%%MatrixMarket matrix array real general\n2 3\n1\n0\n0\n2\n3\n4\n", "1=1|3 / 2=2|3")]
    [InlineData("%%MatrixMarket matrix array integer symmetric\n3 3\n1\n0\n2\n0\n3\n0\n", "1=1|3 / 2=3 / 3=1|2")]
    [InlineData("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n2\n", "1=2 / 2=1|3 / 3=2")]
    [InlineData("%%MatrixMarket  MATRIX Coordinate Complex Hermitian\n\n 2 2 2\n2 1 0 1\n1 1 0 0\n", "1=2 / 2=1")]
    public void Read_SmallFile_GivesTheRightRecords(string content, string records) =>
        Assert.Equal(records, Open(content).Show());

    [Fact]
    public void Read_FlatJsonWithParameters_UsesThoseFields()
    {
        const string Record = """{"key":"k","body":"words","text":"kept"}""";
        Assert.Equal(
            "k=words{\"text\":\"kept\"}",
            Open(Record, new() { IdColumn = "key", TextColumn = "body" }).Show()
        );
        Assert.Equal(
            "1=body:words|text:kept{\"key\":\"k\"}",
            Open(Record, new() { Categories = true, MetadataColumns = ["key"] }).Show()
        );
        Assert.Matches("textColumn.*key, body", Open("""{"key":"k","body":"words"}""").Read(default).Single().Error);
    }

    [Theory]
    [InlineData("[{\"text\":\"a\"},\n{\"text\":\"b\"}", "^Line 2: .*cut off")]
    [InlineData("[{\"text\":\"a\"},\r{\"text\":\"b\"},\r{\"text\" 5}]", "^Line 3: .*malformed")]
    [InlineData("2\n5\n3\n1 1 1\n2 2 1\n", "^Line 5: .*cut off.* 2 of the 3")]
    [InlineData("2\n5\n1\n1 1 1\n2 2 1\n", "^Line 5: .*one more")]
    [InlineData("2\n5\n1\n0 1 1\n", "^Line 4: .*outside")]
    [InlineData("1000000000000\n5\n1\n1 1 1\n", "^Line 3: .*empty")]
    [InlineData("1\n5\n1000000000000\n1 1 1\n", "cut off")]
    [InlineData("%%MatrixMarket matrix array real general\n1000000000000 1000000000000\n1\n", "cut off")]
    [InlineData("%%MatrixMarket matrix array real general\n1000000000000 0\n", "empty")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric\n2 3 0\n", "^Line 2: .*square")]
    [InlineData("%%MatrixMarket vector coordinate real general\n2 0\n", "^Line 1: ")]
    public void Read_SpoiltFile_NamesTheLineAndTheCause(string content, string pattern) =>
        Assert.Matches(pattern, Refusal(content).Message);

    [Theory]
    [InlineData("# note\r\n1 2\r\n\r\n3\r\n", "2-2 4-4")]
    [InlineData("sep=,\rTitle\r\rid,text\r1,\"a\r\rb\"\r\r2,c", "5-7 9-9")]
    [InlineData("[\r\n{\r\n\"text\":\"a\"\r\n},\r\n\r\n{\"text\":\"b\"}]", "2-4 6-6")]
    [InlineData("3\n5\n3\n3 1 1\n1 1 1\n\n3 2 1\n", "5-5 3-3 4-7")]
    public void Read_AnyFormat_KnowsThePhysicalLines(string content, string lines) =>
        Assert.Equal(
            lines,
            string.Join(' ', Open(content).Read(default).Select(record => $"{record.Line}-{record.LastLine}"))
        );

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void Read_Cancelled_Stops(string name) =>
        Assert.Throws<OperationCanceledException>(() =>
            Open(Samples.All[name].Content).Read(new(canceled: true)).ToList()
        );
}

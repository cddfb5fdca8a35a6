namespace BinSketch.Formats.Tests;

public sealed class PreviewTests
{
    [Theory]
    [InlineData(FileFormat.Lines, "  A \"red\" <fox>\n", """{"preview":"A \"red\" <fox>"}""")]
    [InlineData(FileFormat.Baskets, "milk,rye bread\n", """{"preview":"milk, rye bread"}""")]
    [InlineData(FileFormat.Libsvm, "1 3:1 17:0.5\n", """{"label":"1","preview":"3, 17"}""")]
    [InlineData(FileFormat.Docword, "1\n9\n2\n1 4 1\n1 9 2\n", """{"preview":"4, 9"}""")]
    [InlineData(FileFormat.Csv, "id,text,lang\na,red fox,en\n", """{"lang":"en","preview":"red fox"}""")]
    [InlineData(FileFormat.Csv, "id,colour,tail,legs\na,red,,4\n", """{"preview":"colour: red, legs: 4"}""")]
    [InlineData(FileFormat.Jsonl, """{"categories": {"tail": null, "legs": 4}}""", """{"preview":"legs: 4"}""")]
    [InlineData(FileFormat.Jsonl, """{"text": "red", "metadata": { }}""", """{ "preview":"red"}""")]
    [InlineData(
        FileFormat.Jsonl,
        """{"text": "red", "metadata": {"a": {"preview": 1.50} }}""",
        """{"a": {"preview": 1.50} ,"preview":"red"}"""
    )]
    [InlineData(FileFormat.Jsonl, """{"text": " "}""", null)]
    public void Preview_OfEachKindOfContent_FollowsTheOtherMetadata(
        FileFormat format,
        string content,
        string? expected
    ) => Assert.Equal(expected, Open(content, format).Read(default).Single().Document!.Metadata?.ToString());

    [Theory]
    [InlineData(199, "😀😀", "😀")]
    [InlineData(200, "😀", "")]
    [InlineData(198, "床😀b", "床😀")]
    public void Preview_OfALongText_Is200WholeCodePoints(int letters, string rest, string kept)
    {
        var start = new string('a', letters);

        var metadata = Open(start + rest, FileFormat.Lines).Read(default).Single().Document!.Metadata!;

        Assert.Equal(start + kept, metadata.ToElement().GetProperty("preview").GetString());
    }

    [Fact]
    public void Preview_GivenByTheFile_IsKeptWithOneNote()
    {
        var file = Open(
            "{\"text\": \"red\", \"preview\": 7}\n{\"text\": \"fox\", \"pre\\u0076iew\": null}\n",
            FileFormat.Jsonl
        );

        Assert.Equal("1=red{\"preview\": 7} / 2=fox{\"pre\\u0076iew\": null}", file.Show());
        Assert.Contains("of their own", Assert.Single(file.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void Preview_AtTheMetadataLimit_IsLeftOutOnlyPastIt(int excess, bool fits)
    {
        var padding = new string('x', (16 * 1024) - """{"a":"","preview":"red"}""".Length + excess);
        var file = Open($$"""{"text":"red","a":"{{padding}}"}""", FileFormat.Jsonl);

        var metadata = file.Read(default).Single().Document!.Metadata!.ToElement();

        Assert.Equal(
            (padding, fits, fits),
            (metadata.GetProperty("a").GetString(), metadata.TryGetProperty("preview", out _), file.Notes.Count == 0)
        );
    }

    private static DataFile Open(string content, FileFormat format) =>
        Files.Open(
            content,
            new()
            {
                Format = format,
                Preview = true,
                Header = format == FileFormat.Csv ? true : null,
            }
        );
}

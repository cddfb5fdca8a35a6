using System.IO.Compression;
using System.Text;

namespace BinSketch.Service.Tests.Cli;

public sealed class DedupFormatTests : IDisposable
{
    private const string Pattern = "%%MatrixMarket matrix coordinate pattern general\n";
    private const string Dense = "%%MatrixMarket matrix array real general\n";

    private readonly Folder _folder = new();

    /// <summary>Options, the file, and what must be written.</summary>
    public static TheoryData<string, string, string> Files =>
        new()
        {
            {
                "",
                "# c\n{'id':1,'text':'a b'}\n\n{'id':1,'text':'c'}\n// d\n{'id':2, 'text':'B "
                    + "A'}\n{'id':3,'text':''}\n{'id':4,'text':''}",
                "# c\n{'id':1,'text':'a b'}\n\n{'id':1,'text':'c'}\n// d\n{'id':3,'text':''}\n{'id':4,'text':''}"
            },
            {
                "",
                "Café export\r\n\r\nid;text\r\n1; 'é\r\nb' \r\n2;'b\r\né'\r\n;\r\nid;text\r\n3;c\r\n4;c",
                "Café export\r\n\r\nid;text\r\n1; 'é\r\nb' \r\n;\r\nid;text\r\n3;c\r\n"
            },
            {
                "--metadata-column n",
                "sep=,\nn,colour,legs\n1,red,4\n2,red,4\n3,red,2\n",
                "sep=,\nn,colour,legs\n1,red,4\n3,red,2\n"
            },
            { "--format baskets", "# c\rmilk,eggs\reggs,milk\rtea\r", "# c\rmilk,eggs\rtea\r" },
            { "", "1 2 3\n3  2 1\r\n% c\n4 5\n", "1 2 3\n% c\n4 5\n" },
            { "--format lines --shingle 2", "a b c\nc b a\nA b, c!\n", "a b c\nc b a\n" },
            { "--format lines --unit char", "ab\nba\ncd\n", "ab\ncd\n" },
            { "", "# c\n1 1:1 2:0.5 # x\n0 2:3 1:1 7:0 # y\n1 3:1\n", "# c\n1 1:1 2:0.5 # x\n1 3:1\n" },
            { "", "[{'text':'é'},{'text':'é'},{'text':'b'},{'text':'b'}]", "[{'text':'é'},{'text':'b'}]" },
            {
                "",
                "[\n  {\n    'text': 'a'\n  },\n  {\n    'text': 'a'\n  }\n]\n",
                "[\n  {\n    'text': 'a'\n  }\n]\n"
            },
            {
                "--format json",
                "[{'text':'a'} /* , */ , // é,\n{'text':'a'},{'text':'b'},]",
                "[{'text':'a'} /* , */  // é,\n,{'text':'b'},]"
            },
            { "--measure containment", "[ {'text':'a'}, {'text':'b'}, {'text':'a b'} ]", "[ {'text':'a b'} ]" },
            {
                "--measure tversky --alpha 1 --beta 0",
                "[ {'text':'a'}, {'text':'b'}, {'text':'a b'} ]",
                "[ {'text':'a b'} ]"
            },
            { "--measure overlap", "[{'text':'a'},{'text':'a b'}]", "[{'text':'a'}]" },
            {
                "--format json",
                "[{'text':'a'}]\n[ {'text':'a'}, ]\n[{'text':'a'},{'text':'b'}]",
                "[{'text':'a'}]\n[  ]\n[{'text':'b'}]"
            },
            { "--format json", "{\n'text':'a'}\n{\n'text':'a'}\n{\n'text':'b'}\n", "{\n'text':'a'}\n{\n'text':'b'}\n" },
            { "--on-error skip", "[{'text':'a'},7,{'text':'a'},{'x':1}]", "[{'text':'a'},7,{'x':1}]" },
            { "", "4\n9\n5\n1 1 2\n1 2 1\n2 2 5\n2 1 1\n4 9 3\n", "3\n9\n3\n1 1 2\n1 2 1\n3 9 3\n" },
            {
                "",
                Pattern + "% é\n 10  5 3 % sizes\r\n10 2\n2 1\n% c\n1 1",
                Pattern + "% é\n 9  5 2 % sizes\r\n9 2\n% c\n1 1"
            },
            { "--transpose", Pattern + "2 3 3\n1 1\n1 2\n2\t3\n", Pattern + "2 2 2\n1 1\n2\t2\n" },
            {
                "",
                "%%MatrixMarket matrix coordinate real general\n3 2 5\n1 1 1.50\n1 2 0\n2 1 7\n2 2 0\n3 2 1e3\n",
                "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1.50\n1 2 0\n2 2 1e3\n"
            },
            { "", Dense + "3 2\n1\n2\n0\n0\n0.0\n5\n", Dense + "2 2\n1\n0\n0\n5\n" },
            { "--transpose", Dense + "2 3\n1\n0\n2\n0.0\n0\n5\n", Dense + "2 2\n1\n0\n0\n5\n" },
            { "", "[]", "[]" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Dedup_EachFormatInEachEncoding_WritesTheKeptBytes(string options, string input, string expected)
    {
        foreach (
            var encoding in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                Encoding.UTF32,
                Encoding.Latin1,
            }
        )
        {
            Assert.Equal(Bytes(expected), await DedupAsync(Bytes(input), options));
            Assert.Equal(Bytes(expected), await DedupAsync(Bytes(expected), options));

            byte[] Bytes(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text.Replace('\'', '"'))];
        }
    }

    [Theory]
    [InlineData("", "{0}\r\n", "", "")]
    [InlineData("[", "{0}", ", ", "]")]
    public async Task Dedup_FileOfManyBuffers_KeepsTheFirstOfEachText(
        string start,
        string shape,
        string between,
        string end
    )
    {
        var random = new Random(1);
        var records = Enumerable.Range(0, 10_000).Select(id => (Id: id, Word: random.Next(4000))).ToList();

        Assert.Equal(Bytes(records.DistinctBy(record => record.Word)), await DedupAsync(Bytes(records), ""));

        byte[] Bytes(IEnumerable<(int Id, int Word)> some) =>
            Encoding.Unicode.GetBytes(
                "\uFEFF"
                    + start
                    + string.Join(
                        between,
                        some.Select(record =>
                            shape.Replace(
                                "{0}",
                                $$"""{"id":{{record.Id}},"text":"é{{record.Word}} 😀"}""",
                                StringComparison.Ordinal
                            )
                        )
                    )
                    + end
            );
    }

    [Theory]
    [InlineData("id,text,html\n1,a,{0}\n", "2,a,{0}\n")]
    [InlineData("{\"text\":\"a\",\"html\":\"{0}\"}\n", "{\"text\":\"a\",\"metadata\":{\"html\":\"{0}\"}}\n")]
    public async Task Dedup_OtherFieldsPastTheLimitOfMetadata_AreNoError(string kept, string copy)
    {
        Assert.Equal(Bytes(kept), await DedupAsync(Bytes(kept + copy), ""));

        static byte[] Bytes(string text) =>
            Encoding.UTF8.GetBytes(text.Replace("{0}", new('x', 20_000), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1 2\n2 1\n3\n", "1 2\n3\n")]
    [InlineData("", "")]
    public async Task Dedup_Gzip_FollowsTheNameOfTheOutput(string input, string expected)
    {
        (await Run.OfAsync(["dedup", _folder.Save("in", input), "-t", "1", "-o", _folder["out.gz"]])).Success();
        (await Run.OfAsync(["dedup", _folder["out.gz"], "-t", "1", "-o", _folder["plain"]])).Success();

        var packed = await File.ReadAllBytesAsync(_folder["out.gz"]);
        using var unpacked = new StreamReader(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress));
        Assert.True(packed is [0x1F, 0x8B, ..]);
        Assert.Equal((expected, expected), (await unpacked.ReadToEndAsync(), _folder.Read("plain")));
    }

    [Fact]
    public async Task Dedup_CodePageWithTwoSpellings_IsWrittenOnlyIfNoByteWouldChange()
    {
        // Shift JIS has ≒ as 81 E0 and as 87 90.
        Assert.Equal(
            [0x82, 0xA0, 0x81, 0xE0, 10],
            await DedupAsync([0x82, 0xA0, 0x81, 0xE0, 10, 0x82, 0xA0, 10], "--format lines --encoding shift_jis")
        );

        var other = _folder.Save("other", [0x82, 0xA0, 0x87, 0x90, 10]);
        (
            await Run.OfAsync([
                "dedup",
                other,
                "-t",
                "1",
                "--format",
                "lines",
                "--encoding",
                "shift_jis",
                "-o",
                _folder["x"],
            ])
        ).Fails(1, "shift_jis");
        Assert.False(File.Exists(_folder["x"]));
    }

    [Fact]
    public async Task Dedup_SymmetricMatrixOrDump_IsNotWritten()
    {
        var matrix = _folder.Save("m", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n");

        (await Run.OfAsync(["dedup", matrix, "-t", "1", "-o", _folder["out"]])).Fails(1, "general matrix");
        (await Run.OfAsync(["dedup", "-", "-t", "1", "-o", _folder["out"]], """{"binsketchDump":1}""")).Fails(
            1,
            "is a dump"
        );
        Assert.Equal(["m"], _folder.Names);
        Assert.Equal(["3", "2", "1"], (await Run.OfAsync(["dedup", matrix, "-t", "1"])).Rows.Single()[2..5]);
    }

    private async Task<byte[]> DedupAsync(byte[] input, string options)
    {
        (
            await Run.OfAsync([
                "dedup",
                _folder.Save("in", input),
                "-t",
                "1",
                "-o",
                _folder["out"],
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            ])
        ).Success();
        return await File.ReadAllBytesAsync(_folder["out"]);
    }
}

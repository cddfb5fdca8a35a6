using System.Text;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

public sealed class DecodingTests
{
    [Theory]
    [MemberData(nameof(Samples.EditableNames), MemberType = typeof(Samples))]
    public void Read_SavedInAnyWay_GivesTheCleanRecords(string name)
    {
        var (format, text, records) = Samples.All[name];
        var utf8 = Encoding.UTF8.GetBytes(text);
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            new UTF32Encoding(true, true),
        ];
        string[] layouts = [text.Replace("\n", "\r\n"), text.Replace('\n', '\r'), text.TrimEnd(), $"\n \n{text}\n\n"];
        List<byte[]> files =
        [
            Gzip(utf8),
            [.. Gzip(utf8[..9]), .. Gzip(utf8[9..])],
            Zstd(utf8),
            [.. Zstd(utf8[..9]), .. Zstd(utf8[9..])],
            Encode(text, 1252),
            .. layouts.Select(Encoding.UTF8.GetBytes),
        ];
        files.AddRange(
            encodings.SelectMany(encoding =>
                new[]
                {
                    encoding.GetBytes(text),
                    encoding.GetBytes('\uFEFF' + text),
                    Gzip(encoding.GetBytes('\uFEFF' + text)),
                }
            )
        );

        Assert.All(files, content =>
        {
            var file = Open(content);

            // A quoted cell keeps the line endings that it was saved with.
            Assert.Equal(
                (format, records, records),
                (file.Format, file.Show().ReplaceLineEndings("\n"), file.Show().ReplaceLineEndings("\n"))
            );
        });
    }

    [Theory]
    [InlineData("commas")]
    [InlineData("categories")]
    public void Read_DecomposedAccents_AreComposed(string name) =>
        Assert.Equal(Samples.All[name].Records, Open(Samples.All[name].Content.Replace("é", "e\u0301")).Show());

    [Fact]
    public void Open_GzipCutAnywhereOrWithAWrongChecksum_IsRefused()
    {
        var whole = Gzip("1 2 3\n4 5\n"u8.ToArray());
        Assert.All(Enumerable.Range(2, whole.Length - 2), length =>
            Assert.Contains("cut off or damaged", Refusal(whole[..length]).Message)
        );
        Assert.All(Enumerable.Range(1, whole.Length - 1), length =>
            Assert.Contains("cut off or damaged", Refusal([.. whole, .. whole[..length]]).Message)
        );
        whole[^6] ^= 1;
        Assert.Contains("cut off or damaged", Refusal(whole).Message);
    }

    [Fact]
    public void Open_ZstdCutAnywhereOrWithAWrongChecksum_IsRefused()
    {
        var whole = Zstd("1 2 3\n4 5\n"u8.ToArray());
        Assert.All(Enumerable.Range(4, whole.Length - 4), length =>
            Assert.Contains("cut off or damaged", Refusal(whole[..length]).Message)
        );
        whole[^1] ^= 1;
        Assert.Contains("cut off or damaged", Refusal(whole).Message);
    }

    [Theory]
    [InlineData(1251, "Привет, это простой текст.")]
    [InlineData(1250, "Było ciepło i miło, książka leży.")]
    [InlineData(932, "これは日本語の文章です。")]
    [InlineData(10000, "Le café est fermé en été.")]
    public void Open_AnotherCodePage_AsksForItAndThenReadsIt(int codePage, string line)
    {
        var content = Encode($"It starts well.\r\n{line}\r\n", codePage);
        var name = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.WebName;

        Assert.Matches("^Line 2: .*'encoding'", Refusal(content).Message);
        Assert.Equal($"1=It starts well. / 2={line}", Open(content, new() { Encoding = name }).Show());
    }

    [Fact]
    public void Open_Windows1252_SaysSo() =>
        Assert.Contains("Windows-1252", Open(Encode("id,text\n1,„Fuß“ für 5 €\n", 1252)).Notes.Single());

    [Fact]
    public void Open_Utf8WithAStrayByteFarDown_NamesTheLine() =>
        Assert.Matches(
            "^Line 30001: .*'encoding'",
            Refusal([
                .. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("café\r\n", 30_000))),
                .. Encode("thé\n", 1252),
            ]).Message
        );

    [Fact]
    public void Open_Utf16CutInsideACharacter_NamesTheLine() =>
        Assert.StartsWith("Line 2:", Refusal(Encoding.Unicode.GetBytes("\uFEFF1 2\n3 4")[..^1]).Message);

    [Theory]
    [InlineData("504B0304786C2F", "xlsx")]
    [InlineData("504B03041400", "zip")]
    [InlineData("28B52FFD00", "zstd file is cut off")]
    [InlineData("425A6839314159", "bzip2")]
    [InlineData("255044462D312E", "PDF")]
    [InlineData("89504E470D0A1A0A0000000D49484452", "binary")]
    public void Open_BinaryFile_SaysWhatItIs(string hex, string kind) =>
        Assert.Contains(kind, Refusal(Convert.FromHexString(hex)).Message);

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF\r\n \n")]
    public void Read_EmptyFile_HasNoRecordsInAnyFormat(string content) =>
        Assert.All(Enum.GetValues<FileFormat>().Except([FileFormat.Dump]).Cast<FileFormat?>().Append(null), format =>
            Assert.Empty(Open(content, new() { Format = format }).Read(default))
        );

    [Fact]
    public void Open_PastTheSizeAfterGunzip_IsTooLarge()
    {
        var error = Refusal(Gzip(Encoding.UTF8.GetBytes(new string('\n', 100_000))), limits: new(MaxBytes: 99_999));
        Assert.Equal(ErrorKind.TooLarge, error.Kind);
        Assert.Contains(new Remedy("Limits:MaxImportBytes", Value: null), error.Notice.Remedies);
    }

    [Theory]
    [InlineData("1 2\n", "3 ", "\n")]
    [InlineData("id,text\n1,\"", "line\n", "\"\n")]
    [InlineData("[\n{\"indices\":[", "1,\n", "1]}]")]
    public void Read_RecordPastTheLimit_IsTooLarge(string start, string repeated, string end)
    {
        var error = Refusal(
            start + string.Concat(Enumerable.Repeat(repeated, 100_000)) + end,
            limits: new(MaxLineBytes: 1000)
        );
        Assert.Equal(ErrorKind.TooLarge, error.Kind);
        Assert.Contains(new Remedy("Limits:MaxLineBytes", Value: null), error.Notice.Remedies);
    }

    [Fact]
    public void IdPrefix_ByDefault_FollowsTheContentAndTranspose()
    {
        var content = Encoding.UTF8.GetBytes(Samples.All["mtx"].Content);
        var prefix = Open(content).IdPrefix;

        Assert.Matches("^[0-9a-f]{12}-$", prefix);
        Assert.Equal(prefix, Open(Gzip(content)).IdPrefix);
        Assert.NotEqual(prefix, Open([.. content, 10]).IdPrefix);
        Assert.NotEqual(prefix, Open(content, new() { Transpose = true }).IdPrefix);
        Assert.Equal("1", Open(content, new() { IdPrefix = "" }).Read(default).First().Document!.Id);
    }

    [Fact]
    public void OpenUtf8_GzippedUtf16Dump_IsItsText()
    {
        const string Dump = "{\"binsketchDump\":1}\n{\"id\":\"é\"}\n";
        var file = Open(Gzip(Encoding.Unicode.GetBytes('\uFEFF' + Dump)));
        using var text = new MemoryStream();
        file.OpenUtf8().CopyTo(text);

        Assert.Equal((FileFormat.Dump, ""), (file.Format, file.IdPrefix));
        Assert.Equal(Encoding.UTF8.GetBytes(Dump), text.ToArray());
    }
}

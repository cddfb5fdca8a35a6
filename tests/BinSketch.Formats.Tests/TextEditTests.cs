using System.Text;
using System.Text.Json;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;
using Microsoft.VisualBasic.FileIO;
using ParquetSharp.Arrow;
using static BinSketch.Formats.Tests.Files;

namespace BinSketch.Formats.Tests;

/// <summary>Outputs are compared with text that is written out here, or read by another library's reader.</summary>
public sealed class TextEditTests
{
    private static readonly string[] Pieces = ["word", "é", "😀", "\"", ",", "\n", "\\", "\t", "'", "=", "\u2028"];

    [Theory]
    [InlineData(
        "{ \"n\":1.50,\"Text\" : \"a b\" }\r\n{\"text\":\"c\"}\r\n\r\n{\"n\":NaN,\"text\":\"d\\u00e9\",\"m\":\"\\/\"}",
        null,
        "{ \"n\":1.50,\"Text\" : \"<a b>\" }\r\n\r\n{\"n\":NaN,\"text\":\"<d\\u00e9>\",\"m\":\"\\/\"}"
    )]
    [InlineData(
        """[{"m": {"body": "é"}, "body": "x"}, {"m": {"body": "c"}}, /* 3 */ {"m.body": "d"}]""",
        "m.body",
        """[{"m": {"body": "<é>"}, "body": "x"}, /* 3 */ {"m.body": "<d>"}]"""
    )]
    [InlineData(
        """{"v": 2, "data": [{"text": "a"}, {"text": "c"}, {"text": "d"}]}""",
        null,
        """{"v": 2, "data": [{"text": "<a>"}, {"text": "<d>"}]}"""
    )]
    [InlineData(
        "\uFEFFtext;n\r\n\"a\nb\"; 007 \r\nc;2\r\nd;\"3\"",
        null,
        "\uFEFFtext;n\r\n\"<a\nb>\"; 007 \r\n<d>;\"3\""
    )]
    [InlineData("id\tbody\n1\ta\n2\tc\n3\td\n", "2", "id\tbody\n1\t<a>\n3\t<d>\n")]
    [InlineData(
        " The first line is here.\nThe second is shorter.\n\nAnd here is the third one. \n",
        null,
        " <The first line is here.>\n\n<And here is the third one.> \n"
    )]
    public void Write_TextFormat_ChangesOnlyTheTexts(string content, string? column, string expected)
    {
        var file = Open(content, new() { TextColumn = column });
        var written = Write(file, edited: _ => true, dropped: number => number == 2, (_, text) => $"<{text}>");
        Assert.Equal(expected, Encoding.UTF8.GetString(written));
    }

    [Fact]
    public void Write_RandomTexts_AreReadBackAsJsonAndCsv()
    {
        var random = new Random(1);
        string[] texts = [.. Enumerable.Range(0, 300).Select(_ => $"a{string.Concat(random.GetItems(Pieces, 6))}z")];
        texts = [.. texts.Select(text => text.Replace("\n", "\nx", StringComparison.Ordinal))];
        var lines = string.Concat(texts.Select((_, i) => $"{{\"id\": {i}, \"text\": \"{"éo"[i % 2]}\"}}\n"));
        var table = "id,text\n" + string.Concat(texts.Select((_, i) => $"{i},old\n"));

        var json = Encoding.UTF8.GetString(Replaced(lines)).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(texts, json.Select(line => JsonElement.Parse(line).GetProperty("text").GetString()));
        using var csv = new TextFieldParser(new MemoryStream(Replaced(table))) { Delimiters = [","] };
        Assert.All(texts.Prepend("text"), text => Assert.Equal(text, csv.ReadFields()![1]));

        byte[] Replaced(string content) =>
            Write(Open(content), _ => true, _ => false, (number, _) => texts[number - 1]);
    }

    [Fact]
    public void WriteJoined_AsksForEachTextOnlyWhenItIsDue()
    {
        var content = "id,text\n" + string.Concat(Enumerable.Range(0, 100).Select(i => $"{i},old\n"));
        using var output = new MemoryStream();
        List<long> writtenBefore = [];
        var parts = Enumerable
            .Range(0, 2)
            .Select(_ => (Edited(Open(content), _ => true, NewText), Enumerable.Empty<RecordPlace>()));
        Rewriter.WriteJoined(output, [.. parts], default);

        Assert.Equal(200, writtenBefore.Distinct().Count());
        Assert.Equal(200, Encoding.UTF8.GetString(output.ToArray()).Split('\n').Count(line => line.EndsWith(",new")));

        string NewText(int number, string text)
        {
            writtenBefore.Add(output.Length);
            return "new";
        }
    }

    [Theory]
    [InlineData("parquet", "string", "text")]
    [InlineData("parquet", "large", "page.body")]
    [InlineData("arrow", "string", "page.body")]
    [InlineData("arrow", "large", "text")]
    [InlineData("arrow", "view", "text")]
    public void Write_ColumnarFormat_ChangesOnlyTheTexts(string format, string type, string column)
    {
        string?[] texts =
        [
            .. Enumerable.Range(1, 1500).Select(row => row % 7 == 0 ? null : $"the text of row {row} é"),
        ];
        var file = Open(Columnar(format, type, texts), new() { TextColumn = column });
        var written = Write(file, IsEdited, row => row % 5 == 0, NewText);

        var rows = Enumerable.Range(1, texts.Length).Where(row => row % 5 != 0).ToList();
        var before = rows.Select(row => texts[row - 1]);
        var after = rows.Select(row => IsEdited(row) ? NewText(row, texts[row - 1]!) : texts[row - 1]);
        var batches = BatchesOf(format, written);
        Assert.Equal(column == "text" ? after : before, batches.SelectMany(batch => Strings(batch.Column("text"))));
        Assert.Equal(column == "text" ? before : after, batches.SelectMany(batch => Strings(Page(batch).Fields[1])));
        Assert.Equal(before, batches.SelectMany(batch => Strings(Page(batch).Fields[0])));
        Assert.Equal("kept", batches[0].Schema.Metadata["note"]);
        Assert.Equal(ArrayOf(type, []).Data.DataType.TypeId, batches[0].Column("text").Data.DataType.TypeId);

        static bool IsEdited(int row) => row % 3 == 0 && row % 7 != 0;
        static string NewText(int row, string text) => row % 2 == 0 ? "" : text + new string('!', row * row % 70_001);
        static StructArray Page(RecordBatch batch) => (StructArray)batch.Column("page");
        static IEnumerable<string?> Strings(IArrowArray array) => (IEnumerable<string?>)array;
    }

    [Theory]
    [InlineData("""[{"messages": [{"role": "user", "content": "hi"}]}]""", "messages", "one plain string")]
    [InlineData("""[{"messages": [{"role": "user", "content": "hi"}]}]""", "messages.content", "one plain string")]
    [InlineData("{\"text\": null}\n{\"text\": [\"a\", \"b\"]}", "", "one plain string")]
    [InlineData("""{"title": "a", "body": "b"}""", "title body", "several columns: title, body")]
    [InlineData("title,body\na,b\n", "title body", "several columns: title, body")]
    [InlineData("""{"tokens": ["a", "b"]}""", "", "sets or categories")]
    [InlineData("id,colour,size\n1,red,small\n2,blue,large\n", "", "sets or categories")]
    [InlineData("""[["a", "some text"]]""", "2", "format json")]
    public void RequireEditableText_NoSingleField_SaysWhy(string content, string columns, string reason)
    {
        var options = new ImportOptions { TextColumns = columns.Split(' ', StringSplitOptions.RemoveEmptyEntries) };
        var rewriter = Open(content, options).OpenRewriter(default);
        Assert.Contains(reason, Assert.Throws<BinSketchException>(() => rewriter.RequireEditableText(default)).Message);
    }

    [Theory]
    [InlineData("tags")]
    [InlineData("links.to")]
    [InlineData("counts.k")]
    public void RequireEditableText_ListOrMapInParquet_IsRefused(string column)
    {
        var content = File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Parquet", "pyarrow.parquet"));
        var rewriter = Open(content, new() { TextColumn = column }).OpenRewriter(default);
        var error = Assert.Throws<BinSketchException>(() => rewriter.RequireEditableText(default));
        Assert.Contains($"'{column}' is not one plain string", error.Message);
    }

    private static List<RecordPlace> Places(DataFile file, Func<int, bool> isWanted) =>
        [
            .. file.Read(default)
                .Select((record, index) => new RecordPlace(index + 1, record.Line, record.LastLine))
                .Where(place => isWanted(place.Number)),
        ];

    private static Rewriter Edited(DataFile file, Func<int, bool> edited, Func<int, string, string> newText)
    {
        var rewriter = file.OpenRewriter(default);
        rewriter.RequireEditableText(default);
        rewriter.Edits = new(Places(file, edited), (place, text) => newText(place.Number, text));
        return rewriter;
    }

    private static byte[] Write(
        DataFile file,
        Func<int, bool> edited,
        Func<int, bool> dropped,
        Func<int, string, string> newText
    )
    {
        using var output = new MemoryStream();
        Edited(file, edited, newText).Write(output, Places(file, dropped), default);
        return output.ToArray();
    }

    private static IArrowArray ArrayOf(string type, string?[] texts) =>
        type switch
        {
            "large" => new LargeStringArray.Builder().AppendRange(texts).Build(),
            "view" => new StringViewArray.Builder().AppendRange(texts).Build(),
            _ => new StringArray.Builder().AppendRange(texts).Build(),
        };

    /// <summary>The texts are in "text", "page.title" and "page.body", in two batches or row groups.</summary>
    private static byte[] Columnar(string format, string type, string?[] texts)
    {
        var strings = ArrayOf(type, []).Data.DataType;
        var page = new StructType([new("title", strings, nullable: true), new("body", strings, nullable: true)]);
        var schema = new Schema(
            [new("text", strings, nullable: true), new("page", page, nullable: true)],
            [new("note", "kept")]
        );
        var batches = texts
            .Chunk(1000)
            .Select(chunk =>
            {
                var pages = new StructArray(
                    page,
                    chunk.Length,
                    [ArrayOf(type, chunk), ArrayOf(type, chunk)],
                    ArrowBuffer.Empty
                );
                return new RecordBatch(schema, [ArrayOf(type, chunk), pages], chunk.Length);
            })
            .ToList();
        using var output = new MemoryStream();
        if (format == "arrow")
        {
            using var writer = new ArrowStreamWriter(output, schema, leaveOpen: true);
            batches.ForEach(writer.WriteRecordBatch);
            writer.WriteEnd();
        }
        else
        {
            using var builder = new ArrowWriterPropertiesBuilder();
            using var properties = builder.StoreSchema().Build();
            using var writer = new FileWriter(output, schema, arrowProperties: properties, leaveOpen: true);
            batches.ForEach(batch => writer.WriteRecordBatch(batch));
            writer.Close();
        }

        return output.ToArray();
    }

    private static List<RecordBatch> BatchesOf(string format, byte[] content)
    {
        using var parquet = format == "parquet" ? new FileReader(new MemoryStream(content)) : null;
        using var reader = parquet?.GetRecordBatchReader() ?? new ArrowStreamReader(content);
        List<RecordBatch> batches = [];
        while (reader.ReadNextRecordBatchAsync().AsTask().GetAwaiter().GetResult() is { } batch)
        {
            batches.Add(batch);
        }

        return batches;
    }
}

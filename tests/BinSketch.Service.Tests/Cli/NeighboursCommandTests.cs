using System.Globalization;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Cli;

public sealed class NeighboursCommandTests : IDisposable
{
    private const string Texts =
        "id,text,Topic\nz,red fox,=land\ny,red fox den,=land\nx,blue sea,water\nw,blue sea fox,\n";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Knn_OfTheCorpus_IsThatOfBruteForceInRecordOrder()
    {
        var lines = Corpus.Sets.Select(set => JsonSerializer.Serialize(new { id = set.Key, indices = set.Value }));
        var file = _folder.Save("in.jsonl", string.Join('\n', lines));

        var run = await Run.OfAsync(["knn", file, "-k", "3"]);

        Assert.Equal(
            Corpus.Sets.SelectMany(query =>
                Corpus
                    .Search("jaccard", query.Value, null, query.Key)
                    .Take(3)
                    .Select(hit => (query.Key, hit.Id, hit.Score))
            ),
            run.Rows.Select(row => (row[0], row[1], double.Parse(row[2], CultureInfo.InvariantCulture)))
        );
    }

    [Fact]
    public async Task Knn_AgainstAFile_WritesItsIds()
    {
        var other = _folder.Save("other.csv", "id,text\n@a,red fox\nb,blue sea\n");
        string[] command = ["knn", "-", "--against", other, "--threshold", "1", "--json"];

        var saved = await Run.OfAsync([.. command, "-o", _folder["n.csv"]], Texts);
        var printed = await Run.OfAsync(command, Texts);

        Assert.Equal(2, JsonElement.Parse(saved.Success().Out).Number("total"));
        Assert.Equal("queryId,id,score\r\nz,'@a,1\r\nx,b,1\r\n", _folder.Read("n.csv"));
        Assert.Equal(["@a", "b"], JsonElement.Parse(printed.Success().Out).Ids("neighbours"));
    }

    [Fact]
    public async Task Classify_WithoutTrain_LabelsEachFromTheOthers()
    {
        var file = _folder.Save("in.csv", Texts);

        var run = await Run.OfAsync([
            "classify",
            file,
            "--label-column",
            "topic",
            "-k",
            "1",
            "-o",
            _folder["l.csv"],
            "--json",
        ]);

        var summary = JsonElement.Parse(run.Success().Out);
        Assert.Equal((3, 3, 2), (summary.Number("labelled"), summary.Number("tested"), summary.Number("correct")));
        Assert.Equal("id,label,confidence\r\nz,'=land,1\r\ny,'=land,1\r\nx,,\r\nw,water,1\r\n", _folder.Read("l.csv"));
    }

    [Theory]
    [InlineData("cap,legs,kind\nred,2,bird\nblue,4,cat\n", "cap,legs,kind\nred,9,cat\n", "--header=true")]
    [InlineData("cap,legs,kind\nred,2,bird\nblue,4,cat\n", "cap,legs\nred,9\n", "--header=true")]
    [InlineData(
        """[{"cap": "red", "kind": "bird"}, {"cap": "blue", "kind": "cat"}]""",
        """[{"cap": "red", "kind": "cat"}]""",
        "--categories"
    )]
    public async Task Classify_Categories_TheLabelIsNoFeature(string train, string test, string option)
    {
        var run = await Run.OfAsync([
            "classify",
            _folder.Save("test", test),
            "--train",
            _folder.Save("train", train),
            "--label-column",
            "kind",
            option,
        ]);

        Assert.Equal("1\tbird\t1\n", run.Success().Out);
        Assert.Equal(
            test.Contains("kind", StringComparison.Ordinal),
            run.Error.Contains("Accuracy 0%", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Commands_BadUse_IsRefusedAndWritesNothing()
    {
        var file = _folder.Save("in.csv", Texts);

        (await Run.OfAsync(["classify", file, "-o", _folder["l.csv"]])).Fails(1, "The first record has Topic");
        (await Run.OfAsync(["classify", "-", "--train", "-"], Texts)).Fails(2, "only once");
        (await Run.OfAsync(["knn", file, "-k", "0"])).Fails(2, "from 1 to");
        (await Run.OfAsync(["knn", "-", "--against", file, "-o", file], Texts)).Fails(2, "would overwrite");
        Assert.Equal(["in.csv"], _folder.Names);
    }
}

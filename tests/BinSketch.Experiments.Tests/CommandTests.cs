using System.Globalization;
using BinSketch.Experiments.Running;

namespace BinSketch.Experiments.Tests;

public sealed class CommandTests : IDisposable
{
    private const string DumpHeader = """{"binsketchDump":1,"documents":2}""" + "\n";
    private const string DumpLine = """{"id":"a","size":1,"sketch":"","features":"AQAAAAAAAAA="}""" + "\n";

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    private string Results => Path.Combine(_folder, "out", "results.csv");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Quick_WritesEveryAlgorithmAndMetric()
    {
        var (code, _) = Run(
            "sets.dat",
            string.Join('\n', Enumerable.Range(0, 20).Select(first => string.Join(' ', Enumerable.Range(first, 15))))
        );
        var lines = File.ReadAllLines(Results);
        var rows = lines[1..].Select(line => line.Split(',')).ToList();
        Assert.Equal((0, "dataset,experiment,measure,algorithm,length,bytes,threshold,metric,value"), (code, lines[0]));
        Assert.Equal(
            [
                "BinSketch",
                "BinSketchCalibrated",
                "BCS",
                "MinHash",
                "DOPH",
                "OddSketch",
                "SimHash",
                "CBE",
                "AsymmetricMinHash",
                "AsymmetricDOPH",
                "BBitMinHash",
            ],
            rows.Select(row => row[3]).Distinct()
        );
        Assert.All(rows.GroupBy(row => row[3]), own =>
            Assert.Equal(
                ["mse", "accuracy", "precision", "recall", "f1", "seconds"],
                own.Select(row => row[7]).Distinct()
            )
        );
        Assert.Equal(["jaccard", "cosine", "innerProduct", "hamming", ""], rows.Select(row => row[2]).Distinct());
        Assert.Contains(rows, row => row is ["sets.dat", "error", "jaccard", "MinHash", "32", "128", "0.5", "mse", _]);
        Assert.All(rows, row => Assert.InRange(double.Parse(row[8], CultureInfo.InvariantCulture), 0, 1e6));
    }

    [Theory]
    [InlineData(
        "m.mtx",
        "%%MatrixMarket matrix coordinate pattern general\n3 2 4\n1 1\n2 1\n2 2\n3 2\n",
        "2 documents over 3 features",
        "--transpose"
    )]
    [InlineData("dump.jsonl", DumpHeader + DumpLine + DumpLine, "2 documents over 1 features")]
    [InlineData("t.jsonl", "{\"text\":\"a b\"}\n{\"text\":\"\"}\n{\"text\":\"c\"}\n", "no features: 1.")]
    [InlineData(
        "t.jsonl",
        "{\"text\":\"a b\"}\n{\"text\":\"c\"}\n{oops\n",
        "Bad records left out: 1.",
        "--on-error",
        "skip"
    )]
    [InlineData("s.dat", "1 2\n2 3\n3 4\n", "a sample of 2 from 3", "--documents", "2")]
    public void Files_AreReadAsTheOptionsSay(string name, string content, string said, params string[] options)
    {
        var (code, text) = Run(name, content, ["--only", "error", .. options]);
        Assert.Contains(said, text);
        Assert.Equal(0, code);
    }

    [Theory]
    [InlineData("1 2 3\n", 1, "needs two documents", "--format", "baskets")]
    [InlineData("{\"text\":\"a\"}\n{\"text\":\"b\"}\n{oops\n", 1, "Line 3")]
    [InlineData(DumpHeader + DumpLine, 1, "declares 2 documents and has 1")]
    [InlineData(DumpHeader + """{"id":"a","size":1,"sketch":""}""", 1, "holds no features")]
    [InlineData(DumpHeader + """{"id":"a","size":2,"features":"AQAAAAAAAAA="}""", 1, "Line 2: The dump is damaged")]
    [InlineData(null, 1, "Cannot read")]
    [InlineData("", 2, "--seeds takes a whole number from 1", "--seeds", "0")]
    [InlineData("", 2, "--format takes jsonl|", "--format", "3")]
    [InlineData("", 2, "'speed'", "--only", "speed")]
    [InlineData("", 2, "'--quik'", "--quik")]
    public void BadInput_IsRefusedAndWritesNothing(string? content, int expected, string said, params string[] options)
    {
        var (code, text) = Run("data", content, options);
        Assert.Contains(said, text);
        Assert.Equal(expected, code);
        Assert.False(Directory.Exists(Path.GetDirectoryName(Results)));
    }

    [Fact]
    public void Out_IsAFile_FailsBeforeTheWork()
    {
        File.WriteAllText(Path.Combine(_folder, "out"), "");
        var (code, text) = Run("s.dat", "1 2\n2 3\n");
        Assert.Equal((1, true, false), (code, text.Contains("Cannot write to"), text.Contains("Seed 1")));
    }

    [Fact]
    public void FileName_StaysTextInASpreadsheet()
    {
        Run("=1,2.dat", "1 2\n2 3\n", "--only", "error");
        Assert.StartsWith("\"'=1,2.dat\",error,", File.ReadAllLines(Results)[1]);
    }

    private (int Code, string Text) Run(string name, string? content, params string[] options)
    {
        var path = Path.Combine(_folder, name);
        var text = new StringWriter();
        if (content is not null)
        {
            File.WriteAllText(path, content);
        }

        var code = new ExperimentsCommand().Run(
            ["--data", path, "--out", Path.GetDirectoryName(Results), "--quick", .. options],
            text,
            text
        );
        return (code, text.ToString());
    }
}

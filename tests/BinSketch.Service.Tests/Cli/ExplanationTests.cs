namespace BinSketch.Service.Tests.Cli;

/// <summary>What the tool says about how it read a file, and about a result that may surprise.</summary>
public sealed class ExplanationTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Inspect_Table_PrintsRolesAndFeatures()
    {
        var run = await RunAsync("inspect", "id,text,lang\na,Café noir,fr\n", "--fold-accents");

        Assert.Equal(
            "Format     csv, utf-8, between ','\nRecords    1\nId         id\nText       text\nMetadata   "
                + "lang\nLine 2     a: cafe | noir\n",
            run.Success().Out
        );
    }

    [Fact]
    public async Task Refusal_OfAnAmbiguousFile_NamesTheToolsOwnOptions()
    {
        var run = await RunAsync("inspect", "id,Long review\n1,It was a very good film\n");

        run.Fails(1, "Set --text-column \"Long review\" to compare its words, or --categories to compare whole cells.");
    }

    [Theory]
    [InlineData("a,red fox runs\nb,red fox sleeps\nc,owl\n", "The best score is 0.5; so low a --threshold may drop")]
    [InlineData("a,1 2 3 4\nb,1 2 3 4 5\n", "The best score is 0.8; try --threshold 0.8")]
    [InlineData("a,red\nb,fox\n", "No two records share a feature")]
    [InlineData(
        "a,C++ job\nb,C# job\nc,C++ job.\n",
        "1 differ from their keepers only in symbols, as 'b' does from 'a'. Add --symbols"
    )]
    [InlineData("a,owes -5\nb,owes 5\n", "only in symbols")]
    [InlineData("a,👍\nb,👍\n", "2 have symbols and no words")]
    public async Task Dedup_ResultThatMaySurprise_SaysWhatToTry(string rows, string note) =>
        Assert.Contains(
            note,
            (await RunAsync("dedup", $"id,text\n{rows}", "-t", "0.9", "--json")).Success().Out,
            StringComparison.Ordinal
        );

    private Task<Run> RunAsync(string command, string content, params string[] options)
    {
        _folder.Save("a.csv", content);
        return Run.OfAsync([command, _folder["a.csv"], .. options]);
    }
}

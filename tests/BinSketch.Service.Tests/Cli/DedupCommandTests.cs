using System.Diagnostics;

namespace BinSketch.Service.Tests.Cli;

public sealed class DedupCommandTests : IDisposable
{
    /// <summary>A chain: neighbours have a Jaccard similarity of 0.6, and the ends of 1/3.</summary>
    private const string Chain = "id,text\n=a,1 2 3 4\nb,2 3 4 5\nb,3 4 5 6\ne,\n";

    private readonly Folder _folder = new();
    private readonly string _input;

    public DedupCommandTests() => _input = _folder.Save("in.csv", Chain);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Dedup_WithoutOutput_OnlyReports()
    {
        Assert.Equal([_input, "csv", "4", "3", "1", "1", "1", "0"], (await DedupAsync()).Rows.Single());
        Assert.EndsWith(
            """ "format":"csv","records":4,"kept":2,"duplicates":2,""".Trim()
                + """ "groups":1,"empty":1,"bad":0,"errors":[],"notes":[]}""".Trim()
                + "\n",
            (await DedupAsync("--json", "--linkage", "connected")).Out,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "3 of 4 records kept; 1 duplicate in 1 group.",
            (await Run.OfAsync(["dedup", "-", "-t", "0.6"], Chain, screen: true)).Out,
            StringComparison.Ordinal
        );
        Assert.Equal(["in.csv"], _folder.Names);
    }

    [Fact]
    public async Task Dedup_Groups_TellEqualIdsApartAndRunNoFormula()
    {
        (await DedupAsync("--groups", _folder["g.csv"], "--linkage", "connected")).Success();
        (await DedupAsync("--groups", _folder["g.json"])).Success();

        Assert.Equal(
            "keep,id,score,keepRecord,record\r\n'=a,b,0.6,1,2\r\n'=a,b,0.3333333333333333,1,3\r\n",
            _folder.Read("g.csv")
        );
        Assert.Equal(
            """{"groups":[{"keep":"=a","record":1,"duplicates":[{"id":"b","record":2,"score":0.6}]}]}""" + "\n",
            _folder.Read("g.json")
        );
    }

    [Fact]
    public async Task Dedup_BadRecord_FailsWithItsLineOrIsPassedThrough()
    {
        _folder.Save("in.csv", Chain + "x,too,wide\nx,too,wide\n");
        string[] outputs = ["-o", _folder.Save("out.csv", "earlier"), "--groups", _folder["g.csv"]];

        (await DedupAsync(outputs)).Fails(1, "Line 6");
        Assert.Equal(["in.csv", "out.csv"], _folder.Names);
        Assert.Equal("earlier", _folder.Read("out.csv"));

        Assert.Equal(
            ["6", "5", "1", "1", "1", "2"],
            (await DedupAsync([.. outputs, "--on-error", "skip"])).Rows.Single()[2..]
        );
        Assert.Equal("id,text\n=a,1 2 3 4\nb,3 4 5 6\ne,\nx,too,wide\nx,too,wide\n", _folder.Read("out.csv"));
    }

    [Fact]
    public async Task Dedup_OutputThatIsTheInputOrTheOtherOutput_IsRefused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links needs a privilege.");
        Directory.CreateDirectory(_folder["real"]);
        Directory.CreateDirectory(_folder["far"]);
        Directory.CreateSymbolicLink(_folder["far/linked"], _folder["real"]);
        File.CreateSymbolicLink(_folder["real/up.csv"], "../in.csv");
        File.CreateSymbolicLink(_folder["dangling.csv"], "real/new.csv");
        using var link = Process.Start("ln", [_input, _folder["hard.csv"]]);
        await link.WaitForExitAsync();

        foreach (var name in new[] { "in.csv", "real/.././in.csv", "real/up.csv", "far/linked/up.csv", "hard.csv" })
        {
            (await DedupAsync("-o", _folder[name])).Fails(2, "same file as the input");
            (await DedupAsync("--groups", _folder[name])).Fails(2, "same file as the input");
            (await Run.OfAsync(["cluster", _input, "--k", "2", "-o", _folder[name]])).Fails(
                2,
                "same file as the input"
            );
        }

        foreach (var name in new[] { "real/new.csv", "far/linked/new.csv", "dangling.csv" })
        {
            (await DedupAsync("-o", _folder["real/new.csv"], "--groups", _folder[name])).Fails(
                2,
                "same file as --output"
            );
        }

        Assert.Equal(Chain, _folder.Read("in.csv"));
    }

    [Fact]
    public async Task Dedup_OutputThatIsACopyWithTheSameTime_IsReplaced()
    {
        File.SetLastWriteTimeUtc(_folder.Save("copy.csv", Chain), File.GetLastWriteTimeUtc(_input));

        (await DedupAsync("-o", _folder["copy.csv"])).Success();

        Assert.Equal(
            (Chain, "id,text\n=a,1 2 3 4\nb,3 4 5 6\ne,\n"),
            (_folder.Read("in.csv"), _folder.Read("copy.csv"))
        );
    }

    [Fact]
    public async Task Dedup_WrongOrInterrupted_SaysWhyAndLeavesNoFile()
    {
        (await Run.OfAsync(["dedup", _input, "--measure", "dice"])).Fails(2, "--threshold 0.9");
        (await Run.OfAsync(["dedup", _input, "--shingle", "2"])).Fails(2, "--threshold 0.9");
        (await Run.OfAsync(["dedup", _input, "-t", "90"])).Fails(2, "from 0 to 1");
        (await Run.OfAsync(["dedup", _folder["none"], "-t", "1"])).Fails(1, "no file");
        (await DedupAsync("--groups", _folder["g.txt"])).Fails(2, ".csv or .json");
        (await DedupAsync("--groups", _folder["g.csv"], "-o", _folder["none/out"])).Fails(1, "folder that exists");
        (await DedupAsync("--text-column", "body")).Fails(1, "--text-column");
        (
            await Run.OfAsync(
                ["dedup", _input, "-t", "1", "-o", _folder["out"], "--groups", _folder["g.csv"]],
                cancel: new(canceled: true)
            )
        ).Fails(130, "Interrupted");

        Assert.Equal(["in.csv"], _folder.Names);
    }

    private Task<Run> DedupAsync(params string[] options) =>
        Run.OfAsync(["dedup", _input, "--threshold", "0.6", .. options]);
}

using System.Diagnostics;
using BinSketch.Service.Tests.Cli;

namespace BinSketch.Service.Tests.Faults;

/// <summary>
/// The tool in a process of its own, which waits on a pipe among its sources while something befalls it.
/// </summary>
public sealed class DedupFaultTests : IDisposable
{
    private const string Record = "{\"text\": \"red fox\"}\n";

    private readonly Folder _folder = new();

    public DedupFaultTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs named pipes, signals and /dev/full.");
        _folder.Save("in/a.jsonl", Record + Record);
        Shell($"mkfifo '{_folder["in/pipe"]}'");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task Dedup_Signalled_LeavesNothing(string signal)
    {
        using var tool = Start();
        await using var pipe = await OpenPipeAsync();

        Shell($"kill -{signal} {tool.Id}");

        Assert.Equal((130, "Interrupted.\n"), await EndAsync(tool));
        Assert.Equal(["in"], _folder.Names);
    }

    [Fact]
    public async Task Dedup_AfterAKill_ClearsWhatWasLeftButNotALivingRunsFiles()
    {
        using var tool = Start();
        await using var pipe = await OpenPipeAsync();
        var held = Assert.Single(Directory.GetFiles(_folder["out"]));
        await File.WriteAllTextAsync($"{held}-1", "half written");
        string[] again = ["dedup", _folder["in/a.jsonl"], "-t", "1", "--output-dir", _folder["out"]];

        (await Run.OfAsync(again)).Success();
        Assert.Equal(3, Directory.GetFiles(_folder["out"]).Length);
        tool.Kill();
        await EndAsync(tool);
        (await Run.OfAsync(again)).Success();

        Assert.Equal([_folder["out/a.jsonl"]], Directory.GetFiles(_folder["out"]));
    }

    [Fact]
    public async Task Dedup_SourceThatChanges_WritesNothing()
    {
        using var tool = Start();
        await using (var pipe = await OpenPipeAsync())
        {
            await File.AppendAllTextAsync(_folder["in/a.jsonl"], Record);
        }

        var (code, error) = await EndAsync(tool);

        Assert.Equal(1, code);
        Assert.Contains("a.jsonl' changed while it was read", error, StringComparison.Ordinal);
        Assert.Equal(["in"], _folder.Names);
    }

    [Fact]
    public async Task Dedup_LastOutputOnAFullDisk_LeavesNoneOfTheOthers()
    {
        File.CreateSymbolicLink(_folder["rows.csv"], "/dev/full");
        string[] args = ["dedup", "in/a.jsonl", "-t", "1", "--output-dir", "out", "--assignments", "rows.csv"];

        (await Run.OfAsync(_folder.Resolve(args))).Fails(1, "rows.csv' could not be written (No space left on device)");

        Assert.Equal(["in", "rows.csv"], _folder.Names);
    }

    private static void Shell(string command)
    {
        using var shell = Process.Start("sh", ["-c", command]);
        shell.WaitForExit();
    }

    private static async Task<(int Code, string Error)> EndAsync(Process tool)
    {
        var error = await tool.StandardError.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(2));
        await tool.WaitForExitAsync();
        return (tool.ExitCode, error);
    }

    private Process Start()
    {
        string[] args = ["dedup", "in/a.jsonl", "in/pipe", "-t", "1", "--output-dir", "out", "--groups", "out/g.csv"];
        string[] command = [Path.Combine(AppContext.BaseDirectory, "BinSketch.Cli.dll"), .. _folder.Resolve(args)];
        return Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardError = true })!;
    }

    /// <summary>Returns once the tool has opened its outputs and its first source, and reads the pipe.</summary>
    private Task<FileStream> OpenPipeAsync() =>
        Task.Run(() => new FileStream(_folder["in/pipe"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            .WaitAsync(TimeSpan.FromMinutes(2));
}

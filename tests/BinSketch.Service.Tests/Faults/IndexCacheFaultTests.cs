using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Cluster;
using BinSketch.Service.Tests.Harness;
using BinSketch.Sqlite;

namespace BinSketch.Service.Tests.Faults;

/// <summary>The real service, with an index folder that is cut short, unwritable, stale or missing.</summary>
public sealed class IndexCacheFaultTests : IDisposable
{
    /// <summary>Enough for a segment and a checkpoint to be saved, and for a build to be logged.</summary>
    private const int Documents = 10_000;

    private readonly Folder _data = new();
    private readonly ChangingCorpus _corpus = new();

    private string Index => _data["index"];

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task Kill_WhileSegmentsAreSealedOrSaved_LeavesTheAnswersOfBruteForce()
    {
        Directory.CreateDirectory(Index);
        using (var service = await StartAsync())
        {
            await KillAtTheNextSaveAsync(service, () => _corpus.PutAsync(service.Client, 0, Documents));
        }

        HashSet<int>[] gone;
        using (var service = await StartAsync())
        {
            await _corpus.AssertAnswersAsync(service.Client);
            await UntilASegmentIsSavedAsync();

            // The saved segment now has documents that are gone, and a search has the new ones sealed at once.
            gone = [_corpus.Sets["9000"], .. await _corpus.DeleteAsync(service.Client, 5)];
            await _corpus.PutAsync(service.Client, 9000, 6000);
            (await Nodes.SendAsync(service.Client, "GET", "/similar?indices=1")).Success();
            service.Kill();
        }

        using (var service = await StartAsync())
        {
            await _corpus.AssertAnswersAsync(service.Client, gone);

            // Replacing most documents has their segments merged, and the files of those replaced.
            await KillAtTheNextSaveAsync(service, () => _corpus.PutAsync(service.Client, 0, Documents));
        }

        using var restarted = await StartAsync();
        await _corpus.AssertAnswersAsync(restarted.Client, gone);
        Assert.DoesNotContain(restarted.Lines, line => line.Contains("Could not", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Save_OnAFullDisk_WarnsAndLeavesTheServiceAnsweringRightly()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This needs /dev/full.");
        using (var service = await StartAsync())
        {
            // A write through either link fails as on a full disk. The first names the segment of the first batch.
            Directory.CreateDirectory(Index);
            File.CreateSymbolicLink(Path.Combine(Index, $"1-1-{Documents}-{Documents}.wide.tmp"), "/dev/full");
            File.CreateSymbolicLink(Path.Combine(Index, "checkpoint.tmp"), "/dev/full");

            await _corpus.PutAsync(service.Client, 0, Documents);
            await UntilLoggedAsync(service, "Could not save", ".wide'", "No space left");
            await _corpus.AssertAnswersAsync(service.Client);

            // The link went with the failed save, so there is room again.
            await _corpus.PutAsync(service.Client, Documents - 50, 100);
            await UntilASegmentIsSavedAsync();
            await _corpus.AssertAnswersAsync(service.Client);

            await StopAsync(service);
            await UntilLoggedAsync(service, "Could not save", "checkpoint'", "No space left");
        }

        Assert.All(Directory.GetFiles(Index), file => Assert.EndsWith(".wide", file, StringComparison.Ordinal));
        using var restarted = await StartAsync();
        await _corpus.AssertAnswersAsync(restarted.Client);
    }

    [Fact]
    public async Task Start_OnAnOlderDatabaseBesideANewerIndex_AnswersFromTheDatabase()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        byte[] backup;
        Dictionary<string, HashSet<int>> older;
        using (var service = await StartAsync())
        {
            await _corpus.PutAsync(service.Client, 0, Documents);
            backup = await service.Client.GetByteArrayAsync("/backup");
            older = _corpus.Sets.ToDictionary();
            await _corpus.PutAsync(service.Client, Documents / 2, Documents);

            // A file's name has the last sequence number of its segment.
            await UntilASegmentIsSavedAsync($"*-{2 * Documents}-*.wide");
            await StopAsync(service);
        }

        Assert.True(File.Exists(Path.Combine(Index, "seal")));
        HashSet<int>[] queries = [older["7000"], _corpus.Sets["7000"], _corpus.Sets["12000"]];
        await File.WriteAllBytesAsync(_data[SqliteStore.FileName], backup);
        _corpus.Sets = older;

        using (var service = await StartAsync())
        {
            await _corpus.AssertAnswersAsync(service.Client, queries);

            // These may get the sequence numbers that the lost documents had.
            await _corpus.PutAsync(service.Client, Documents / 2, 3000);
            service.Kill();
        }

        using var restarted = await StartAsync();
        await _corpus.AssertAnswersAsync(restarted.Client, queries);
    }

    [Fact]
    public async Task Start_WithoutAnIndexFolder_BuildsTheIndexAndLogsItsProgress()
    {
        using (var service = await StartAsync())
        {
            await _corpus.PutAsync(service.Client, 0, Documents);
            await UntilASegmentIsSavedAsync();
        }

        Directory.Delete(Index, recursive: true);

        using var restarted = await StartAsync();
        await UntilLoggedAsync(restarted, "Building the index of 'default': 0 of 10,000 documents");
        await UntilLoggedAsync(restarted, "Building the index of 'default': 10,000 of 10,000 documents");
        await _corpus.AssertAnswersAsync(restarted.Client);
        await UntilASegmentIsSavedAsync();
    }

    private static async Task StopAsync(RealProcess service)
    {
        service.Signal("TERM");
        Assert.Equal(0, await service.ExitAsync());
    }

    private static Task UntilLoggedAsync(RealProcess service, params string[] parts) =>
        Nodes.UntilAsync(() =>
            Task.FromResult(service.Lines.Any(line => parts.All(part => line.Contains(part, StringComparison.Ordinal))))
        );

    private Task<RealProcess> StartAsync() => new RealProcess(_data[""]).ReadyAsync();

    private Task UntilASegmentIsSavedAsync(string pattern = "*.wide") =>
        Nodes.UntilAsync(() =>
            Task.FromResult(Directory.Exists(Index) && Directory.GetFiles(Index, pattern).Length > 0)
        );

    /// <summary>
    /// Makes a write, and kills the service as soon as that is answered and a segment's file is begun.
    /// </summary>
    private async Task KillAtTheNextSaveAsync(RealProcess service, Func<Task> write)
    {
        var begun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watcher = new FileSystemWatcher(Index, "*.wide.tmp");
        watcher.Created += (_, _) => begun.TrySetResult();
        watcher.EnableRaisingEvents = true;
        await write();
        await begun.Task.WaitAsync(TimeSpan.FromMinutes(2));
        service.Kill();
    }
}

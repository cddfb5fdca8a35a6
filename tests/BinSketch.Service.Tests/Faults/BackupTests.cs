using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Faults;

public sealed class BackupTests
{
    [Fact]
    public async Task Backup_DuringWrites_RestoresToOneWholeMoment()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        await using var restored = await TestService.StartOnSqliteAsync();
        var other = await service.CreateCollectionAsync(documents: Corpus.Documents);
        Task WriteAsync(int version) =>
            service.PostAsync(
                "/documents/batch",
                Enumerable.Range(0, 500).Select(id => new { id, indices = Enumerable.Range(0, version) })
            );
        var written = 1;
        var stop = false;
        await WriteAsync(written);
        var writing = Task.Run(async () =>
        {
            for (; !Volatile.Read(ref stop); written++)
            {
                await WriteAsync(written + 1);
            }
        });

        for (var round = 0; round < 3; round++)
        {
            var before = Volatile.Read(ref written);
            var backup = await service.Client.GetByteArrayAsync("/backup");
            var after = Volatile.Read(ref written) + 1;
            await restored.StopAsync();
            Array.ForEach(Directory.GetFiles(restored.DataDirectory), File.Delete);
            await File.WriteAllBytesAsync(Path.Combine(restored.DataDirectory, "binsketch.db"), backup);
            await restored.RestartAsync();

            var results = (await restored.GetAsync("/similar?id=0&measure=innerProduct&threshold=0")).Items("results");
            Assert.Equal(499, results.Length);
            Assert.InRange(Assert.Single(results.Select(result => result.Number("score")).Distinct()), before, after);
        }

        Volatile.Write(ref stop, true);
        await writing;
        Assert.Equal(
            (await service.SendAsync("GET", $"/exports?collection={other}")).Body,
            (await restored.SendAsync("GET", $"/exports?collection={other}")).Body
        );
        Assert.Empty(Directory.GetFiles(service.DataDirectory, "backup*"));
    }
}

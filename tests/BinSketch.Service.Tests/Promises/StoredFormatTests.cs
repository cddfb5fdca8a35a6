using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Promises;

/// <summary>
/// Data stored in each format opens whole, and gives the answers that it gave then. Never regenerate these files.
/// </summary>
public sealed class StoredFormatTests
{
    public static TheoryData<int> Formats => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Database_OfEachFormat_GivesItsAnswersAndTakesWrites(int format)
    {
        await using var service = await TestService.StartOnSqliteAsync();
        await service.StopAsync();
        File.Copy(
            Path.Combine(FolderOf(format), "binsketch.db"),
            Path.Combine(service.DataDirectory, "binsketch.db"),
            overwrite: true
        );
        await service.RestartAsync();

        await AssertAnswersAsync(service, format);
        Assert.Equal(
            "replaced",
            (await service.PostAsync("/documents", new { id = "latin", text = "anew" })).Text("status")
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Check_OfEachFormat_FindsItSoundAndChangesNothing(int format)
    {
        using var folder = new Folder();
        var original = Path.Combine(FolderOf(format), "binsketch.db");
        var copy = Path.Combine(Directory.CreateDirectory(folder["data"]).FullName, "binsketch.db");
        File.Copy(original, copy);

        (await Run.OfAsync(["check", "--data", folder["data"]])).Success();

        Assert.Equal(await File.ReadAllBytesAsync(original), await File.ReadAllBytesAsync(copy));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    public async Task PostgresDatabase_OfEachFormat_GivesTheSameAnswersAndTakesWrites(int format, int answers)
    {
        var servers = SharedServers.Get();
        var database = servers.CreateDatabase();
        Servers.Query(database, await File.ReadAllTextAsync(Path.Combine(FolderOf(format), "postgres.sql")));
        await using var service = await TestService.StartAsync(Servers.NodeSettings(database));

        await AssertAnswersAsync(service, answers);
        Assert.Equal(
            "replaced",
            (await service.PostAsync("/documents", new { id = "latin", text = "anew" })).Text("status")
        );
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task Dumps_OfEachFormat_GiveTheSameAnswers(int format)
    {
        await using var service = await TestService.StartAsync();
        foreach (var dump in Directory.GetFiles(FolderOf(format), "*.dump.jsonl"))
        {
            var name = Path.GetFileName(dump).Split('.')[0];
            (await service.SendAsync("PUT", $"/collections/{name}")).Success();
            await service.PostAsync($"/imports?collection={name}", await File.ReadAllBytesAsync(dump));
        }

        await AssertAnswersAsync(service, format);
    }

    private static string FolderOf(int format) =>
        Path.Combine(AppContext.BaseDirectory, "Promises", $"format-{format}");

    private static async Task AssertAnswersAsync(TestService service, int format)
    {
        var lines = await File.ReadAllLinesAsync(Path.Combine(FolderOf(format), "answers.jsonl"));
        Assert.NotEmpty(lines);
        foreach (var entry in lines.Select(line => JsonElement.Parse(line)))
        {
            var reply = await service.SendAsync(
                entry.Has("body") ? "POST" : "GET",
                entry.Text("target"),
                entry.Has("body") ? entry.GetProperty("body") : null
            );
            var answer =
                reply.Status == 202 && (await service.FinishAsync(reply.Location!)).Has("state")
                    ? await service.GetAsync($"{reply.Location}/result")
                    : reply.Success();
            Assert.True(Holds(answer, entry.GetProperty("answer")), $"{entry} is now answered by {answer}");
        }
    }

    /// <summary>A later version may add fields.</summary>
    private static bool Holds(JsonElement actual, JsonElement expected) =>
        actual.ValueKind == expected.ValueKind
        && expected.ValueKind switch
        {
            JsonValueKind.Object => expected
                .EnumerateObject()
                .All(field => actual.TryGetProperty(field.Name, out var value) && Holds(value, field.Value)),
            JsonValueKind.Array => actual.GetArrayLength() == expected.GetArrayLength()
                && actual.EnumerateArray().Zip(expected.EnumerateArray(), Holds).All(holds => holds),
            JsonValueKind.Number when !expected.TryGetUInt64(out _) => Math.Abs(
                actual.GetDouble() - expected.GetDouble()
            ) < 1e-9,
            _ => JsonElement.DeepEquals(actual, expected),
        };
}

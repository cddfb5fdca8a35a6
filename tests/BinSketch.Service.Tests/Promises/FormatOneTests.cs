using BinSketch.Service.Tests.Cli;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Promises;

/// <summary>
/// Data stored in format 1 opens whole, and gives the answers that it gave then. Never regenerate these files.
/// </summary>
public sealed class FormatOneTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Promises", "format-1");

    [Fact]
    public async Task Database_OfFormat1_GivesItsAnswersAndTakesWrites()
    {
        await using var service = await TestService.StartOnSqliteAsync();
        await service.StopAsync();
        File.Copy(
            Path.Combine(Folder, "binsketch.db"),
            Path.Combine(service.DataDirectory, "binsketch.db"),
            overwrite: true
        );
        await service.RestartAsync();

        await AssertAnswersAsync(service);
        Assert.Equal(
            "replaced",
            (await service.PostAsync("/documents", new { id = "latin", text = "anew" })).Text("status")
        );
    }

    [Fact]
    public async Task PostgresDatabase_OfFormat1_GivesTheSameAnswersAndTakesWrites()
    {
        var servers = SharedServers.Get();
        var database = servers.CreateDatabase();
        Servers.Query(database, await File.ReadAllTextAsync(Path.Combine(Folder, "postgres.sql")));
        await using var service = await TestService.StartAsync(servers.NodeSettings(database));

        await AssertAnswersAsync(service);
        Assert.Equal(
            "replaced",
            (await service.PostAsync("/documents", new { id = "latin", text = "anew" })).Text("status")
        );
    }

    [Fact]
    public async Task Dumps_OfFormat1_GiveTheSameAnswers()
    {
        await using var service = await TestService.StartAsync();
        foreach (var name in new[] { "default", "shingles", "sketches" })
        {
            (await service.SendAsync("PUT", $"/collections/{name}")).Success();
            await service.PostAsync(
                $"/imports?collection={name}",
                await File.ReadAllBytesAsync(Path.Combine(Folder, $"{name}.dump.jsonl"))
            );
        }

        await AssertAnswersAsync(service);
    }

    private static async Task AssertAnswersAsync(TestService service)
    {
        var lines = await File.ReadAllLinesAsync(Path.Combine(Folder, "answers.jsonl"));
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

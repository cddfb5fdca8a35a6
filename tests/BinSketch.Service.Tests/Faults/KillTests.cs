using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Faults;

public sealed class KillTests : IDisposable
{
    private const int Writers = 4;
    private const int BatchSize = 40;
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("binsketch-");

    public void Dispose() => _data.Delete(recursive: true);

    /// <summary>
    /// Each writer's batch replaces its standing documents and adds one for good. Searches run beside the writes, which
    /// makes the index seal and merge, and so do jobs. BINSKETCH_KILL_ROUNDS sets the rounds.
    /// </summary>
    [Fact]
    public async Task Kill_DuringConcurrentWrites_LosesNoAcknowledgedBatchAndSplitsNone()
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("BINSKETCH_KILL_ROUNDS"), out var given)
            ? given
            : 5;
        var random = new Random(1);
        var acknowledged = new int[Writers];
        for (var round = 0; ; round++)
        {
            using var service = await new RealProcess(
                _data.FullName,
                "Serilog:MinimumLevel:Default=Warning"
            ).ReadyAsync();
            for (var writer = 0; writer < Writers; writer++)
            {
                var stored = await StoredVersionAsync(service.Client, writer);
                Assert.InRange(stored, acknowledged[writer], acknowledged[writer] + 1);
                acknowledged[writer] = stored;
            }

            await AssertBruteForceAsync(service.Client, acknowledged, random);
            if (round == rounds)
            {
                return;
            }

            var underWay = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var writing = Enumerable
                .Range(0, Writers)
                .Select(writer =>
                    Assert.ThrowsAsync<HttpRequestException>(async () =>
                    {
                        while (true)
                        {
                            using var response = await service.Client.PostAsJsonAsync(
                                "/documents/batch",
                                Batch(writer, acknowledged[writer] + 1)
                            );
                            Assert.True(response.IsSuccessStatusCode);
                            acknowledged[writer]++;
                            underWay.TrySetResult();
                        }
                    })
                )
                .Append(Assert.ThrowsAsync<HttpRequestException>(() => SearchAndStartJobAsync(service.Client)))
                .ToList();
            await underWay.Task.WaitAsync(TimeSpan.FromMinutes(1));
            await Task.Delay(random.Next(300));
            service.Kill();
            await Task.WhenAll(writing);
        }
    }

    [Fact]
    public async Task Terminate_WithARequestUnderWay_FinishesItAndExitsCleanly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        const string Body = """{"id": "late", "text": "a"}""";
        using (var service = await new RealProcess(_data.FullName, "BinSketch:LogFormat=Json").ReadyAsync())
        {
            using var client = new TcpClient("127.0.0.1", service.Client.BaseAddress!.Port);
            using var reply = new StreamReader(client.GetStream());
            await client
                .GetStream()
                .WriteAsync(
                    Encoding.ASCII.GetBytes(
                        "POST /documents HTTP/1.1\r\nHost: localhost\r\nExpect: "
                            + $"100-continue\r\nContent-Length: {Body.Length}\r\n\r\n"
                    )
                );
            Assert.Equal("HTTP/1.1 100 Continue", await reply.ReadLineAsync());

            service.Signal("TERM");
            while (!service.Lines.Any(line => line.Contains("shutting down", StringComparison.Ordinal)))
            {
                await Task.Delay(20);
            }

            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(Body));

            Assert.Contains("HTTP/1.1 201", await reply.ReadToEndAsync(), StringComparison.Ordinal);
            Assert.Equal(0, await service.ExitAsync());
            Assert.Contains(service.Lines.Select(line => JsonElement.Parse(line)).ToList(), entry =>
                entry.Has("StatusCode") && entry.Number("StatusCode") == 201
            );
        }

        using var restarted = await new RealProcess(_data.FullName).ReadyAsync();
        Assert.True((await restarted.Client.GetAsync("/documents/late")).IsSuccessStatusCode);
    }

    private static IEnumerable<object> Batch(int writer, int version) =>
        Standing(writer, version)
            .Append(Added(writer, version))
            .Select(document => new
            {
                id = document.Id,
                tokens = document.Tokens,
                metadata = new { version },
            });

    private static IEnumerable<(string Id, string[] Tokens)> Standing(int writer, int version) =>
        Enumerable
            .Range(0, version == 0 ? 0 : BatchSize)
            .Select(number =>
                (
                    $"{writer}-{number}",
                    (string[])[$"standing {writer}", $"version {version}", .. Words(version * BatchSize + number, 30)]
                )
            );

    private static (string Id, string[] Tokens) Added(int writer, int version) =>
        ($"{writer}-v{version}", [$"added {writer}", .. Words(version * Writers + writer, 10)]);

    private static IEnumerable<string> Words(int seed, int count)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, count).Select(_ => $"w{random.Next(500)}").Distinct();
    }

    private static async Task SearchAndStartJobAsync(HttpClient client)
    {
        using var job = await client.PostAsJsonAsync("/duplicates", new { threshold = 0.5 });
        Assert.True(job.IsSuccessStatusCode);
        while (true)
        {
            using var search = await client.GetAsync("/similar?tokens=w1&tokens=w2");
            Assert.True(search.IsSuccessStatusCode);
        }
    }

    private static async Task AssertBruteForceAsync(HttpClient client, int[] versions, Random random)
    {
        var query = Words(random.Next(), 20).ToHashSet();
        var expected = versions
            .SelectMany(
                (last, writer) =>
                    Standing(writer, last).Concat(Enumerable.Range(1, last).Select(version => Added(writer, version)))
            )
            .Select(document =>
                (document.Id, Size: document.Tokens.Length, Shared: document.Tokens.Count(query.Contains))
            )
            .Where(document => document.Shared > 0)
            .Select(document =>
                (document.Id, Score: (double)document.Shared / (document.Size + query.Count - document.Shared))
            )
            .OrderByDescending(hit => hit.Score)
            .ThenBy(hit => hit.Id, StringComparer.Ordinal)
            .Take(20);

        var answer = await client.GetFromJsonAsync<JsonElement>(
            "/similar?k=20&tokens=" + string.Join("&tokens=", query)
        );

        Assert.Equal(
            expected,
            answer.Items("results").Select(hit => (hit.GetProperty("id").GetString()!, hit.Number("score")))
        );
    }

    /// <summary>Checks that the sketches, the features and the metadata all tell of the same last batch.</summary>
    private static async Task<int> StoredVersionAsync(HttpClient client, int writer)
    {
        async Task<JsonElement[]> FindAsync(string tokens) =>
            (
                await client.GetFromJsonAsync<JsonElement>(
                    $"/similar?measure=containment&threshold=1&k=100000&{tokens}"
                )
            ).Items("results");

        var version = (await FindAsync($"tokens=added {writer}")).Length;
        var standing = await FindAsync(
            $"tokens=standing {writer}" + (version == 0 ? "" : $"&tokens=version {version}")
        );
        Assert.Equal(
            Enumerable.Repeat((double)version, version == 0 ? 0 : BatchSize),
            standing.Select(result => result.GetProperty("metadata").Number("version"))
        );
        return version;
    }
}

using System.Diagnostics;
using System.Text.Json;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Sections;

/// <summary>
/// Ten minutes of searches while two writers keep overwriting every document. Any error, or a wrong final answer, fails
/// it.
/// </summary>
internal sealed class SoakSection(ServiceProcess service, int documents)
{
    private const int Batch = 100;

    /// <summary>For each id, the number of the synthetic document that it holds.</summary>
    private readonly int[] _contents = new int[documents];
    private long _writes;
    private long _searches;

    public static void Run(BenchmarkRun bench)
    {
        using var data = new DataFolder([]);
        data.Close();
        using var service = new ServiceProcess(data.Folder);
        new SoakSection(service, bench.Settings.Documents / 10).Run(
            data.Folder,
            TimeSpan.FromSeconds(bench.Settings.Quick ? 0.2 : 60)
        );
    }

    private void Run(string folder, TimeSpan step)
    {
        var filling = new Random(0);
        Enumerable.Range(0, documents).Chunk(Batch).ToList().ForEach(ids => Write(ids, filling));
        var clock = Stopwatch.StartNew();
        var clients = Enumerable
            .Range(0, 6)
            .Select(client =>
                Task.Factory.StartNew(
                    () =>
                    {
                        var random = new Random(client + 1);
                        while (clock.Elapsed < 10 * step)
                        {
                            SendOneRequest(client, random);
                        }
                    },
                    TaskCreationOptions.LongRunning
                )
            )
            .ToArray();

        Table.Start(
            $"Mixed load on {documents:N0} documents",
            "Minute",
            "Documents written",
            "Searches",
            "Private MB",
            "Database and log, MB"
        );
        for (var minute = 1; minute <= 10; minute++)
        {
            Thread.Sleep(step);
            Table.Row(
                minute,
                _writes,
                _searches,
                service.PrivateBytes / 1e6,
                new DirectoryInfo(folder).GetFiles().Sum(file => file.Length) / 1e6
            );
        }

        Task.WaitAll(clients);
        CheckAgainstBruteForce();
    }

    /// <summary>One writer has the even ids and one the odd, so the last write to each is known.</summary>
    private void SendOneRequest(int client, Random random)
    {
        if (client < 2)
        {
            Write([.. Enumerable.Range(0, Batch).Select(_ => (2 * random.Next(documents / 2)) + client)], random);
            return;
        }

        var indices = Synthetic.Document(random.Next(documents));
        var id = $"{random.Next(documents)}";
        Search(
            client switch
            {
                2 => new { indices, threshold = 0.8 },
                3 => new { indices },
                4 => new { id, threshold = 0.5 },
                _ => new { indices, mode = "estimate" },
            }
        );
        Interlocked.Increment(ref _searches);
    }

    private void Write(int[] ids, Random random)
    {
        var batch = Array.ConvertAll(ids, id =>
        {
            _contents[id] = random.Next(documents);
            return new { id, indices = Synthetic.Document(_contents[id]) };
        });
        service.Post("/documents/batch", JsonSerializer.SerializeToUtf8Bytes(batch));
        Interlocked.Add(ref _writes, ids.Length);
    }

    private JsonElement Search(object search) =>
        JsonElement.Parse(service.Post("/similar", JsonSerializer.SerializeToUtf8Bytes(search)));

    private void CheckAgainstBruteForce()
    {
        var sets = Array.ConvertAll(_contents, number => Synthetic.Document(number).Distinct().ToArray());
        foreach (var indices in sets.Take(100))
        {
            var query = indices.ToHashSet();
            var expected = sets.Select(
                    (set, id) =>
                        (
                            Id: $"{id}",
                            Score: Workload.Jaccard50.Score(set.Count(query.Contains), query.Count, set.Length)
                        )
                )
                .Where(hit => hit.Score >= 0.5);
            var found = Search(new { indices, threshold = 0.5 })
                .GetProperty("results")
                .EnumerateArray()
                .Select(result => (result.GetProperty("id").GetString()!, result.GetProperty("score").GetDouble()));
            Timing.Require(expected.ToHashSet().SetEquals(found), "the answers after the load equal brute force");
        }
    }
}

using BinSketch.Analysis;
using BinSketch.Benchmarks.Data;
using BinSketch.Benchmarks.Harness;
using BinSketch.Engine;

namespace BinSketch.Benchmarks.Sections;

/// <summary>Finding all duplicates on all cores, on ordinary input and on input that is hard for a join.</summary>
internal static class DuplicatesSection
{
    private const int Samples = 100;

    public static void Run(BenchmarkRun bench)
    {
        var settings = bench.Settings;
        var tenth = settings.Documents / 10;
        Table.Start(
            "All duplicates",
            "Data",
            "Documents",
            "Match",
            "Duplicates",
            "Direct, s",
            "Connected, s",
            "To cancel, s"
        );
        Report("Synthetic", Sets(settings.Documents, Synthetic.Document), Workload.Jaccard80, Workload.Jaccard50);
        Report(
            "Synthetic",
            Sets(tenth, Synthetic.Document),
            new(Measure.Jaccard, 0.3),
            new(Measure.Cosine, 0.8),
            new(Measure.Overlap, 0.8),
            new(Measure.Hamming, 20)
        );
        Report("Copies of one", Sets(tenth, _ => Synthetic.Document(0)), Workload.Jaccard80);
        Report("Near-copies of one", Sets(tenth, NearCopy), Workload.Jaccard80);
        Report("Two thirds boilerplate", Sets(tenth, WithBoilerplate), Workload.Jaccard80);
        Report("Up to 8 of 50 items", Sets(tenth, TinySet), Workload.Jaccard80, Workload.Jaccard50);
        foreach (var (name, file) in new[] { ("Molecules", "molecules.dat.gz"), ("Tang poems", "tang.jsonl.gz") })
        {
            if (RealData.Read(settings, file) is { } documents)
            {
                Report(name, documents.Select(document => document.Content), Workload.Jaccard80);
            }
        }
    }

    /// <summary>
    /// Times direct linkage, and checks it on a sample against a plain pass over all sets: a duplicate's keeper is the
    /// first kept document that it matches, and a kept document matches no earlier one.
    /// </summary>
    /// <param name="collection">Its ids are the numbers of its sets.</param>
    /// <param name="workload">What a match is.</param>
    /// <param name="sets">All sets, in their order. They are enumerated once.</param>
    /// <param name="setOf">One of them.</param>
    public static (int Duplicates, double Seconds) TimeDirect(
        Collection collection,
        Workload workload,
        IEnumerable<ulong[]> sets,
        Func<int, ulong[]> setOf
    )
    {
        var (groups, seconds) = Timing.Once(() => Find(collection, workload, Linkage.Direct, default));
        var keeperOf = groups
            .SelectMany(
                group => group.Duplicates,
                (group, duplicate) => (int.Parse(duplicate.Id, null), int.Parse(group.Keep, null))
            )
            .ToDictionary();

        var random = new Random(1);
        int[] duplicates = keeperOf.Count == 0 ? [] : random.GetItems<int>([.. keeperOf.Keys], Samples / 2);
        var any = Enumerable.Range(0, Samples / 2).Select(_ => random.Next((int)collection.Snapshot.Documents));
        int[] sample = [.. duplicates.Concat(any).Where(number => setOf(number).Length > 0)];
        var first = FirstKeepers(
            Array.ConvertAll(sample, number => setOf(number)),
            sets,
            workload,
            keeperOf.ContainsKey
        );
        Timing.Require(
            sample.Zip(first).All(entry => entry.Second == keeperOf.GetValueOrDefault(entry.First, entry.First)),
            $"the keepers are those of brute force for {workload}"
        );
        return (keeperOf.Count, seconds);
    }

    /// <summary>For each query, the first kept set that it matches; -1 if there is none.</summary>
    private static int[] FirstKeepers(
        ulong[][] queries,
        IEnumerable<ulong[]> sets,
        Workload workload,
        Func<int, bool> isDuplicate
    )
    {
        var queriesWith = queries
            .SelectMany((set, query) => set.Select(feature => (feature, query)))
            .GroupBy(entry => entry.feature, entry => entry.query)
            .ToDictionary(group => group.Key, group => group.ToArray());
        int[] first = [.. queries.Select(_ => -1)];
        var shared = new int[queries.Length];
        var floor = workload.LowestMatchingScore();
        foreach (var (number, set) in sets.Index().Where(entry => !isDuplicate(entry.Index) && entry.Item.Length > 0))
        {
            Array.Clear(shared);
            foreach (var feature in set)
            {
                foreach (var query in queriesWith.GetValueOrDefault(feature) ?? [])
                {
                    shared[query]++;
                }
            }

            for (var query = 0; query < queries.Length; query++)
            {
                if (first[query] < 0 && workload.Score(shared[query], queries[query].Length, set.Length) >= floor)
                {
                    first[query] = number;
                }
            }
        }

        return first;
    }

    private static void Report(string name, IEnumerable<Content> contents, params Workload[] workloads)
    {
        var all = contents.ToList();
        using var data = new DataFolder(all);
        foreach (var workload in workloads)
        {
            var (duplicates, direct) = TimeDirect(data.Collection, workload, all.Select(Corpus.Hash), number =>
                Corpus.Hash(all[number])
            );
            var connected = Timing.Seconds(() => Find(data.Collection, workload, Linkage.Connected, default));
            Table.Row(
                name,
                all.Count,
                workload,
                duplicates,
                direct,
                connected,
                CancelSeconds(data.Collection, workload, direct / 2)
            );
        }
    }

    /// <summary>From a cancellation in the middle of the work to its end.</summary>
    private static double CancelSeconds(Collection collection, Workload workload, double afterSeconds)
    {
        using var stop = new CancellationTokenSource();
        var work = Task.Run(() => Find(collection, workload, Linkage.Direct, stop.Token));
        Thread.Sleep(TimeSpan.FromSeconds(afterSeconds));
        stop.Cancel();
        return Timing.Seconds(() => Task.WaitAny(work));
    }

    private static List<DuplicateGroup> Find(
        Collection collection,
        Workload workload,
        Linkage linkage,
        CancellationToken cancellation
    )
    {
        using var view = collection.Open();
        var request = new DuplicatesRequest
        {
            Measure = workload.Measure,
            Threshold = workload.Threshold!.Value,
            Linkage = linkage,
        };
        return DuplicateFinder.Find(new(view), request, new(new(), cancellation));
    }

    private static IEnumerable<Content> Sets(int count, Func<int, ulong[]> setOf) =>
        Enumerable.Range(0, count).Select(number => Content.FromIndices(setOf(number)));

    /// <summary>Up to a fifth of the features are its own, so that pairs fall on both sides of 0.8.</summary>
    public static ulong[] NearCopy(int number)
    {
        var random = new SplitMix((ulong)number);
        var change = 0.2 * random.NextDouble();
        return
        [
            .. Enumerable
                .Range(0, 100)
                .Select(feature =>
                    random.NextDouble() < change ? (100UL * (ulong)(number + 1)) + (ulong)feature : (ulong)feature
                ),
        ];
    }

    private static ulong[] WithBoilerplate(int number) =>
        [.. Synthetic.Document(number), .. Enumerable.Range(0, 200).Select(feature => ulong.MaxValue - (ulong)feature)];

    private static ulong[] TinySet(int number)
    {
        var random = new SplitMix((ulong)number);
        return [.. Enumerable.Range(0, 1 + (number % 8)).Select(_ => (ulong)(50 * random.NextDouble()))];
    }
}

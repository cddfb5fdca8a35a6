namespace BinSketch.Service.Tests.Cli;

/// <summary>'dedup --ignore-common', and the note that proposes it.</summary>
public sealed class IgnoreCommonTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly Random _random = new(1);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(50, "1G", 0)]
    [InlineData(29, "4K", 0)]
    [InlineData(2, "1G", 0)]
    [InlineData(29, "1G", 60)]
    public async Task Dedup_TextsUnderTemplates_AssignsAsBruteForceDoes(int percent, string memory, int references)
    {
        const int Own = 400;
        string[][] templates = [Words(60), Words(40), Words(40)];
        List<string[]> rests = [];
        while (rests.Count < Own + references)
        {
            var copied = rests.Count > 0 && _random.Next(3) == 0 ? rests[_random.Next(rests.Count)] : [];
            rests.Add([.. copied, .. Words(_random.Next(copied.Length > 0 ? 3 : 12))]);
        }

        // The second template is in exactly 29% of the records, and the third in one more.
        int[] lastWith = [300, 116, 117];
        var texts = rests
            .Select(
                (rest, number) =>
                    templates
                        .Where((_, template) => number % Own < lastWith[template])
                        .SelectMany(words => words)
                        .Concat(rest)
                        .ToArray()
            )
            .ToList();
        Save("own.jsonl", texts[..Own]);
        Save("other.jsonl", texts[Own..]);

        var against = references > 0 ? " --against other.jsonl --self" : "";
        var run = await RunAsync(
            $"own.jsonl --ignore-common 0.{percent:00} --memory {memory} --assignments rows.csv --json{against}"
        );

        var common = texts[..Own]
            .SelectMany(words => words.Distinct())
            .CountBy(word => word)
            .Where(word => 100 * word.Value > percent * Own)
            .Select(word => word.Key)
            .ToHashSet();
        var sets = texts.ConvertAll(words => (words.All(common.Contains) ? words : words.Except(common)).ToHashSet());
        List<int> keepers = [.. Enumerable.Range(Own, references)];
        for (var record = 0; record < Own; record++)
        {
            if (!keepers.Exists(keeper => Matches(sets[record], sets[keeper])))
            {
                keepers.Add(record);
            }
        }

        Assert.Equal(common.Count, JsonElement.Parse(run.Success().Out).Number("commonFeatures"));
        Assert.InRange(keepers.Count - references, 100, Own - 30);
        Assert.Equal(
            Enumerable.Range(0, Own).Select(record => keepers.Contains(record) ? "true" : "false"),
            _folder.Column("rows.csv", "kept")
        );

        static bool Matches(HashSet<string> a, HashSet<string> b) =>
            a.Count > 0 && 9 * a.Count(b.Contains) >= 4 * (a.Count + b.Count);
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(1, false)]
    [InlineData(0, false)]
    public async Task Dedup_TextThatMostRecordsShare_GetsANoteUnlessTheyAreCopies(int ownWords, bool hasNote)
    {
        var template = Words(300);
        Save(
            "own.jsonl",
            Enumerable
                .Range(0, 40)
                .Select(string[] (number) => number < 30 ? [.. template, .. Words(ownWords)] : Words(50))
        );

        var run = await RunAsync("own.jsonl --shingle 5 --json");

        Assert.Equal(11, JsonElement.Parse(run.Success().Out).Number("kept"));
        Assert.Equal(hasNote, run.Error.Contains("Add --ignore-common 0.5", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(3, "0.2")]
    [InlineData(10, "0.05")]
    public async Task Dedup_SeveralTemplates_GetAShareThatKeepsTheRecords(int count, string share)
    {
        var templates = Enumerable.Range(0, count).Select(_ => Words(300)).ToList();
        Save(
            "own.jsonl",
            Enumerable.Range(0, 300).Select(string[] (index) => [.. templates[index % count], .. Words(15)])
        );

        var plain = await RunAsync("own.jsonl --shingle 5 --json");
        var advised = await RunAsync($"own.jsonl --shingle 5 --json --ignore-common {share}");

        Assert.Contains($"Add --ignore-common {share} ", plain.Success().Error);
        Assert.Equal(300, JsonElement.Parse(advised.Success().Out).Number("kept"));
    }

    [Fact]
    public async Task Dedup_TrueCopiesUnderAShortTemplate_GetNoNote()
    {
        var template = Words(20);
        var texts = Enumerable.Range(0, 20).Select(string[] (_) => [.. template, .. Words(60)]).ToList();
        Save("own.jsonl", [.. texts, .. texts]);

        var run = await RunAsync("own.jsonl --shingle 5 --json");

        Assert.Equal((20, ""), (JsonElement.Parse(run.Success().Out).Number("kept"), run.Error));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("50")]
    [InlineData("NaN")]
    public async Task Dedup_NoShare_IsRefused(string share)
    {
        Save("own.jsonl", [Words(5)]);

        (await RunAsync($"own.jsonl --ignore-common {share}")).Fails(2, "above 0 and up to 1");
    }

    private string[] Words(int count) => [.. Enumerable.Range(0, count).Select(_ => $"w{_random.Next(1_000_000)}")];

    private void Save(string name, IEnumerable<string[]> texts) =>
        _folder.Save(name, string.Concat(texts.Select(words => $"{{\"text\": \"{string.Join(' ', words)}\"}}\n")));

    private Task<Run> RunAsync(string line) => Run.OfAsync(["dedup", .. _folder.Resolve(line.Split(' ')), "-t", "0.8"]);
}

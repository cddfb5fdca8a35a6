namespace BinSketch.Service.Tests.Cli;

/// <summary>'dedup --against --ngram'.</summary>
public sealed class NgramTests : IDisposable
{
    private const string Question = "Which river flows through the capital of Hungary on its way to the Black Sea?";

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "1G", 20_000)]
    [InlineData(4, "4K", 40)]
    [InlineData(13, "1G", 40)]
    [InlineData(13, "4K", 300)]
    [InlineData(64, "1G", 40)]
    public async Task Dedup_RandomTexts_FindsWhatBruteForceFinds(int length, string memory, int vocabulary)
    {
        var random = new Random(length);
        List<string[]> references = [];
        while (references.Count < 90)
        {
            references.Add(
                references.Count > 0 && random.Next(4) == 0 ? [.. Excerpt(), .. Words(3)] : Words(3 * length)
            );
        }

        var records = Enumerable
            .Range(0, 400)
            .Select(
                string[] (number) =>
                    number % 2 == 0 ? Words(40) : [.. Words(9), .. Excerpt(), .. Words(9), .. Excerpt()]
            )
            .ToList();
        var sets = references.Chunk(30).ToList();
        Save("train.jsonl", "text", records);
        Save("a.jsonl", "question", sets[0]);
        Save("b.jsonl", "prompt", sets[1]);
        Save("c.jsonl", "question", sets[2]);

        var summary = await SummaryAsync(
            "train.jsonl --against a.jsonl --against b.jsonl --against c.jsonl --against-text-column question "
                + $"--against-text-column prompt --ngram {length} --memory {memory} --assignments rows.csv"
        );

        var runs = references
            .Index()
            .SelectMany(reference => RunsOf(reference.Item), (reference, run) => (Run: run, reference.Index))
            .ToLookup(entry => entry.Run, entry => entry.Index);
        var quoted = records.ConvertAll(record =>
            runs.Where(run => Padded(record).Contains(run.Key, StringComparison.Ordinal))
                .OrderByDescending(run => run.Key.Count(' '))
                .ThenBy(run => run.Count())
                .ThenBy(run => run.First())
                .SelectMany(run => run)
                .ToList()
        );
        Assert.InRange(quoted.Count(found => found.Count > 0), 50, 390);
        Assert.Equal(
            quoted.Select((found, record) => $"{1 + (found is [var best, ..] ? records.Count + best : record)}"),
            _folder.Column("rows.csv", "group")
        );
        Assert.Equal(
            Enumerable
                .Range(0, 3)
                .Select(set =>
                    (
                        quoted.Count(found => found.Exists(reference => reference / 30 == set)),
                        quoted.SelectMany(found => found).Distinct().Count(reference => reference / 30 == set)
                    )
                ),
            summary.Items("referenceSources").Select(set => ((int)set.Number("matched"), (int)set.Number("quoted")))
        );

        string[] Words(int most) =>
            [.. Enumerable.Range(0, random.Next(3, most + 4)).Select(_ => $"w{random.Next(vocabulary)}")];

        string[] Excerpt() =>
            [.. references[random.Next(references.Count)].Skip(random.Next(2)).Take(length - 1 + random.Next(3))];

        IEnumerable<string> RunsOf(string[] words) =>
            Enumerable
                .Range(0, Math.Max(1, words.Length - length + 1))
                .Select(start => Padded(words.Skip(start).Take(length)))
                .Distinct();

        static string Padded(IEnumerable<string> words) => $" {string.Join(' ', words)} ";
    }

    [Fact]
    public async Task Dedup_SetsWithTheirOwnColumns_NamesTheReferencesAndCountsEachSet()
    {
        _folder.Save(
            "train.csv",
            $"key,text\nboth,\"{Question.ToUpperInvariant()} Name, the  longest\nriver!\"\nplain,Name the longest\n"
                + "short,We name the longest river here\nbare,So what is two plus two\n"
        );
        _folder.Save("exam.jsonl", $$"""{"qid": "q7", "question": "{{Question}}"}""");
        _folder.Save("quiz.csv", "task,prompt\nt1,Name the longest river.\nt2,Name the highest hill.\n");
        _folder.Save("sums.jsonl", """{"question": "What is two plus two?"}""");

        var run = await RunAsync(
            "train.csv --id-column key --against exam.jsonl --against quiz.csv --against sums.jsonl --ngram 13 "
                + "--against-text-column question --against-text-column prompt --against-id-column qid "
                + "--against-id-column task --groups groups.csv -o clean.csv"
        );

        Assert.Contains(
            "quiz.csv: 1 of 2 references quoted, by 2 records.",
            run.Success().Error,
            StringComparison.Ordinal
        );
        Assert.Equal("key,text\nplain,Name the longest\n", _folder.Read("clean.csv"));
        Assert.Equal(["both", "short", "bare"], _folder.Column("groups.csv", "id"));
        Assert.Equal(["q7", "t1"], _folder.Column("groups.csv", "keep")[..2]);
    }

    [Fact]
    public async Task Dedup_SetWithoutTheIdColumnOfTheCorpus_IsRead()
    {
        _folder.Save("train.jsonl", $$"""{"url": "a", "text": "Well. {{Question}} Who knows."}""");
        _folder.Save("exam.jsonl", $$"""{"text": "{{Question}}"}""");

        var summary = await SummaryAsync("train.jsonl --id-column url --against exam.jsonl --ngram 13");

        Assert.Equal(0, summary.Number("kept"));
    }

    [Fact]
    public async Task Dedup_Within_DropsOnlyInTheSameBlock()
    {
        _folder.Save("train.csv", $"id,lang,text\na,en,{Question}\nb,de,{Question}\n");
        _folder.Save("exam.csv", $"id,lang,text\nq,de,{Question}\n");

        await SummaryAsync("train.csv --against exam.csv --ngram 13 --within lang -o clean.csv");

        Assert.Equal(["a"], _folder.Column("clean.csv", "id"));
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, true)]
    public async Task Dedup_ShortReferenceInManyRecords_GetsANote(int records, bool hasNote)
    {
        Save("train.jsonl", "text", Enumerable.Range(0, records).Select(number => new[] { $"thank you {number}" }));
        _folder.Save("exam.jsonl", """{"id": "thanks", "text": "Thank you!"}""");

        var run = await RunAsync("train.jsonl --against exam.jsonl --ngram 13");

        Assert.Equal(hasNote, run.Success().Error.Contains("has 2 words and dropped", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Dedup_TwoColumnsOfOneSet_SaysThatTheyWereJoined()
    {
        _folder.Save("train.jsonl", """{"text": "Who wrote it? The answer is Austen."}""");
        _folder.Save("exam.jsonl", """{"q": "Who wrote it?", "a": "Austen"}""");

        var run = await RunAsync(
            "train.jsonl --against exam.jsonl --ngram 13 --against-text-column q --against-text-column a"
        );

        Assert.Contains("were joined as one text", run.Success().Error);
    }

    [Theory]
    [InlineData("--ngram 13", 2, "Name that set in --against")]
    [InlineData("--against a.jsonl --ngram 0", 2, "from 1 to 64")]
    [InlineData("--against a.jsonl --ngram 65", 2, "from 1 to 64")]
    [InlineData("--against a.jsonl --ngram 13 -t 0.8", 2, "cannot be used with --threshold")]
    [InlineData("--against a.jsonl --ngram 13 --shingle 3", 2, "cannot be used with --shingle")]
    [InlineData("--against a.jsonl --ngram 13 --self", 2, "a run of its own")]
    [InlineData("--against a.jsonl --ngram 13 --accept likely", 2, "not used with --ngram")]
    [InlineData("--against a.jsonl --ngram 13 --against-id-column qid", 1, "No reference has a value in 'qid'")]
    [InlineData("--against sets.jsonl --ngram 13", 1, "Name its text in --against-text-column")]
    [InlineData(
        "--against a.jsonl --against b.jsonl --ngram 13 --against-text-column text --against-text-column promt",
        1,
        "--against-text-column"
    )]
    public async Task Dedup_WrongOptions_AreRefused(string options, int code, string message)
    {
        Save(
            "train.jsonl",
            "text",
            [
                [Question],
            ]
        );
        Save(
            "a.jsonl",
            "text",
            [
                [Question],
            ]
        );
        Save(
            "b.jsonl",
            "prompt",
            [
                [Question],
            ]
        );
        _folder.Save("sets.jsonl", """{"tokens": ["a", "b"]}""");

        var run = await RunAsync($"train.jsonl {options} -o clean.jsonl");

        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Equal((code, false), (run.Code, File.Exists(_folder["clean.jsonl"])));
    }

    private void Save(string name, string field, IEnumerable<string[]> texts) =>
        _folder.Save(name, string.Concat(texts.Select(words => $"{{\"{field}\": \"{string.Join(' ', words)}\"}}\n")));

    private Task<Run> RunAsync(string line) => Run.OfAsync(["dedup", .. _folder.Resolve(line.Split(' '))]);

    private async Task<JsonElement> SummaryAsync(string line) =>
        JsonElement.Parse((await RunAsync($"{line} --json")).Success().Out);
}

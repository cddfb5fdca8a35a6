using System.Text.RegularExpressions;

namespace BinSketch.Service.Tests.Cli;

/// <summary>
/// Follows the remedies of every error and note of 'dedup', and checks that no distinct record is lost.
/// </summary>
public sealed partial class AdviceTests : IDisposable
{
    private const int MaxSteps = 2;

    private readonly Folder _folder = new();

    public static TheoryData<string, int> Samples =>
        [.. AdviceSamples.Duplicates.Select(pair => (pair.Key, pair.Value))];

    [Fact]
    public async Task Dedup_UnderIdf_NamesAMeasureThatServes()
    {
        var run = await Run.OfAsync(["dedup", "-", "--measure", "idf"], "a fox\na fox\n");

        run.Fails(2, "--measure jaccard");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Samples))]
    public async Task Dedup_FollowingAnyRemedy_KeepsTheDistinctRecords(string sample, int duplicates)
    {
        var path = AdviceSamples.PathOf(sample, _folder);
        HashSet<string> tried = [];
        var successes = 0;

        await FollowAsync([new("threshold", "0.9")], MaxSteps);

        Assert.True(successes > 0, "No advice leads to a result.");

        async Task FollowAsync(List<Remedy> options, int steps)
        {
            string[] flags = [.. options.SelectMany(FlagOf)];
            if (!tried.Add(string.Join(' ', flags)))
            {
                return;
            }

            var run = await Run.OfAsync(["dedup", path, .. flags, "--json"]);
            var answer = JsonElement.Parse(run.Code == 0 ? run.Out : run.Error);
            if (run.Code == 0)
            {
                successes++;
                var dropped = answer.Number("duplicates");
                Assert.True(dropped <= duplicates, $"{string.Join(' ', flags)} drops {dropped} records.");
            }

            JsonElement[] notices = run.Code == 0 ? [.. answer.Items("notices")] : [answer.GetProperty("error")];
            foreach (var choice in steps > 0 ? notices.SelectMany(ChoicesOf) : [])
            {
                var unchanged = options.Where(option => !choice.Exists(remedy => remedy.Option == option.Option));
                await FollowAsync([.. unchanged, .. choice], steps - 1);
            }
        }
    }

    /// <summary>
    /// The remedies that one clause names belong together. One without a value is the user's to choose.
    /// </summary>
    private static IEnumerable<List<Remedy>> ChoicesOf(JsonElement notice)
    {
        var remedies = new Queue<JsonElement>(notice.Items("remedies"));
        foreach (var clause in ClauseEnd().Split(notice.Has("template") ? notice.Text("template") : ""))
        {
            yield return
            [
                .. Enumerable
                    .Range(0, clause.AsSpan().Count("{}"))
                    .Select(_ => remedies.Dequeue())
                    .Where(remedy => remedy.Has("value"))
                    .Select(remedy => new Remedy(remedy.Text("option"), remedy.Text("value"))),
            ];
        }
    }

    private static string[] FlagOf(Remedy remedy)
    {
        var name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(remedy.Option)}".Replace("columns", "column");
        var isSwitch = remedy.Option is "categories" or "foldAccents" or "symbols" or "transpose" or "records";
        return isSwitch ? [name] : [name, remedy.Value!];
    }

    [GeneratedRegex(@" or |\. ")]
    private static partial Regex ClauseEnd();
}

namespace BinSketch.Service.Tests.Manual;

/// <summary>
/// Runs every block of the Markdown files that is fenced as <c>console</c>. The blocks of Python, fenced as
/// <c>pycon</c>, need the wheel, so .ci/python runs those. A block in any other language is only shown.
/// </summary>
public sealed class ExampleTests
{
    /// <summary>A guide starts the service that it needs. Any other page takes one for granted.</summary>
    private const string StartService =
        "binsketch serve > service.log & "
        + "curl -fs --retry 120 --retry-delay 1 --retry-connrefused localhost:8080/health/ready > /dev/null";

    public static TheoryData<string> PagesWithCommands =>
        [.. MarkdownPage.All.Where(page => page.Blocks("console").Any()).Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Page_EachCommand_PrintsWhatThePageShows(string name)
    {
        Shell.SkipUnlessAvailable();
        var page = new MarkdownPage(name);

        var differences = await DifferencesAsync(
            page.IsGuide ? page.Examples : [new Example(StartService, Shown: ""), .. page.Examples]
        );

        Assert.True(differences.Count == 0, string.Join("\n\n", differences));
    }

    [Fact]
    public void Guides_EachOne_HasExamplesThatAreRun()
    {
        var guides = MarkdownPage.All.Where(page => page.IsGuide).ToList();

        Assert.NotEmpty(guides);
        Assert.All(guides, guide => Assert.True(guide.Blocks("console").Any() || guide.Blocks("pycon").Any()));
    }

    [Fact]
    public async Task Page_WrongOutputOrFailingCommand_IsReported()
    {
        Shell.SkipUnlessAvailable();
        const string Block = """
            $ echo right
            right
            $ echo one \
                two
            one …
            $ echo printed
            planted
            $ echo unmentioned >&2
            $ printf 'first\nsecond\n'
            f…d
            $ false

            """;

        var differences = await DifferencesAsync([.. Example.Parse(Block)]);

        Assert.Equal(
            ["$ echo printed", "$ echo unmentioned >&2", @"$ printf 'first\nsecond\n'", "$ false"],
            differences.Select(difference => difference.Split('\n')[0])
        );
    }

    private static async Task<List<string>> DifferencesAsync(IReadOnlyList<Example> examples)
    {
        using var shell = new Shell();
        var outcomes = await shell.RunAsync([.. examples.Select(example => example.Command)]);
        List<string> differences = [];
        foreach (var (example, printed) in examples.Zip(outcomes))
        {
            if (!example.Agrees(printed))
            {
                differences.Add(
                    $"$ {example.Command}\nThe page shows:\n{example.Shown}"
                        + $"The command exited with {printed.ExitCode} and printed:\n"
                        + $"{printed.Messages}{printed.Results}"
                );
            }
        }

        return differences;
    }
}

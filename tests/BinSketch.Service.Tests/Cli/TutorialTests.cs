using System.Text.RegularExpressions;

namespace BinSketch.Service.Tests.Cli;

public sealed partial class TutorialTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Corpus_EachCommand_PrintsWhatThePageShows()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The page's paths are those of Unix.");
        _folder.CopyFrom("Tutorial");
        var steps = Step().Matches(_folder.Read("corpus.md").Replace("\\\n", "", StringComparison.Ordinal));

        Assert.True(steps.Count >= 3);
        foreach (Match step in steps)
        {
            var words = step.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var printed = words switch
            {
                ["binsketch", .. var args] => (await Run.OfAsync(_folder.Resolve(args), screen: true)).Success().Out,
                ["grep", var text, var file] => string.Concat(
                    File.ReadLines(_folder[file])
                        .Where(line => line.Contains(text, StringComparison.Ordinal))
                        .Select(line => line + "\n")
                ),
                _ => throw new InvalidOperationException($"The test cannot run: {step.Groups[1]}"),
            };
            Assert.Equal(step.Groups[2].Value, printed.Replace(_folder[""] + "/", "", StringComparison.Ordinal));
        }
    }

    [GeneratedRegex(@"^\$ (.*)\n((?:[^$`\n].*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Step();
}

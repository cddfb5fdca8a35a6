using System.Text;
using BinSketch.Files.Corpora;

namespace BinSketch.Files.Reports;

/// <summary>A report that was asked for.</summary>
/// <param name="Path">Where it goes. The plan of the run has checked it.</param>
/// <param name="Given">The options that the user gave, in the words of the front end.</param>
/// <param name="Word">Words a note as the front end does.</param>
internal sealed record ReportFile(string Path, IReadOnlyList<Fact> Given, Func<Notice, Notice> Word)
{
    /// <summary>Does the work of a run, and adds the report on its result to the run's outputs.</summary>
    public async Task<T> WriteAsync<T>(CorpusRun run, Func<Task<T>> work, Func<T, Report> describe)
    {
        var file = run.Outputs.Add(Path);
        var result = await work();
        run.Begin("Reporting", []);
        var page = new ReportPage(describe(result), run, this).Render();
        await file.WriteAsync(target => target.Write(Encoding.UTF8.GetBytes(page.ToString())));
        return result;
    }
}

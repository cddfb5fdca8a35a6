using System.Text;
using System.Text.Json;
using BinSketch.Files.Paths;
using BinSketch.Wire.Answers;

namespace BinSketch.Files.Outputs;

/// <summary>
/// Files of results, which are CSV or JSON as their names say. One that is not asked for is null.
/// </summary>
internal static class ResultFiles
{
    private static readonly JsonSerializerOptions JsonOptions = AnswerJson.CreateOptions();

    /// <summary>Refuses a result that is one of the inputs, or is named as neither form.</summary>
    public static void Check(string? path, IEnumerable<string> inputs)
    {
        new ClaimedPaths(inputs).AddOutput("output", path);
        CheckName("output", path);
    }

    public static void CheckName(string option, string? path) =>
        OutputNames.RequireExtension(option, path, ".csv", ".json");

    /// <summary>Refuses a report that is another file of the run, or is not named as a page.</summary>
    public static void ClaimReport(ClaimedPaths claimed, string? path)
    {
        claimed.AddOutput("report", path);
        OutputNames.RequireExtension("report", path, ".html", ".htm");
    }

    public static Task WriteAsync<T>(OutputFile? file, T json, IEnumerable<string> csv, CancellationToken cancellation)
    {
        if (file is null)
        {
            return Task.CompletedTask;
        }

        if (OutputNames.ExtensionOf(file.Path) != ".json")
        {
            return WriteCsvAsync(file, csv, cancellation);
        }

        return file.WriteAsync(async target =>
        {
            await JsonSerializer.SerializeAsync(target, json, JsonOptions, cancellation);
            target.WriteByte((byte)'\n');
        });
    }

    public static Task WriteCsvAsync(OutputFile file, IEnumerable<string> lines, CancellationToken cancellation) =>
        file.WriteAsync(target =>
        {
            foreach (var line in lines)
            {
                cancellation.ThrowIfCancellationRequested();
                target.Write(Encoding.UTF8.GetBytes(line));
            }
        });
}

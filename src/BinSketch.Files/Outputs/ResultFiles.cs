using System.Text;
using System.Text.Json;
using BinSketch.Files.Paths;
using BinSketch.Wire.Answers;

namespace BinSketch.Files.Outputs;

/// <summary>
/// Files of results, which are CSV or JSON as their names say. One that is not asked for has a null path.
/// </summary>
internal static class ResultFiles
{
    private static readonly JsonSerializerOptions JsonOptions = AnswerJson.CreateOptions();

    /// <summary>Refuses a result that is one of the inputs, or is named as neither form.</summary>
    public static void Check(string option, string? path, params string?[] inputs)
    {
        var claimed = new ClaimedPaths();
        Array.ForEach(inputs, claimed.AddInput);
        claimed.AddOutput(option, path);
        CheckName(option, path);
    }

    public static void CheckName(string option, string? path) =>
        OutputNames.RequireExtension(option, path, ".csv", ".json");

    /// <summary>
    /// Checks the path before the work, so that a bad one costs none, and keeps the file only on success.
    /// </summary>
    public static async Task<T> SaveAsync<T>(string? path, Func<Task<T>> find, Func<OutputFile, T, Task> write)
    {
        if (path is null)
        {
            return await find();
        }

        using var outputs = new OutputSet();
        var file = outputs.Add(path);
        var result = await find();
        await write(file, result);
        outputs.Commit();
        return result;
    }

    public static Task WriteAsync<T>(OutputFile file, T json, IEnumerable<string> csv, CancellationToken cancellation)
    {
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

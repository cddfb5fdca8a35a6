using System.Globalization;
using BinSketch.Benchmarks.Harness;

namespace BinSketch.Benchmarks.Peers;

/// <summary>Runs one of the scripts beside this file, with a Python that has its library.</summary>
internal static class PythonPeer
{
    /// <summary>Returns the lines that it prints; null, with a note, where the library is not installed.</summary>
    public static List<string>? Run(Settings settings, string library, string script, params string[] arguments)
    {
        string?[] candidates = [settings.Python, "python3", "/usr/bin/python3"];
        var python = candidates
            .OfType<string>()
            .FirstOrDefault(path => ChildProcess.TryRun(path, ["-c", $"import {library}"]) is not null);
        if (python is null)
        {
            Console.Error.WriteLine($"Left out: no Python has {library}. Name one with --python.");
            return null;
        }

        return ChildProcess.Run(python, [Path.Combine(AppContext.BaseDirectory, "Peers", script), .. arguments]);
    }

    /// <summary>Reads lines that each have a query's milliseconds, and then the rows that it found.</summary>
    public static Timed<int[]> ReadTimedRows(IEnumerable<string> lines)
    {
        var words = lines.Select(line => line.Split(' ')).ToList();
        return new(
            words.ConvertAll(line => Array.ConvertAll(line[1..], row => int.Parse(row, CultureInfo.InvariantCulture))),
            words.ConvertAll(line => double.Parse(line[0], CultureInfo.InvariantCulture))
        );
    }
}

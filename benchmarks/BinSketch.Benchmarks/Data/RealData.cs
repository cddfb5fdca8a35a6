using BinSketch.Benchmarks.Harness;
using BinSketch.Formats;

namespace BinSketch.Benchmarks.Data;

/// <summary>Public data sets, which are not part of the repository.</summary>
internal static class RealData
{
    /// <summary>Null, with a note, if the file is not in the data folder.</summary>
    public static List<Document>? Read(Settings settings, string name, ImportOptions? options = null)
    {
        if (settings.Data is null || !File.Exists(Path.Combine(settings.Data, name)))
        {
            Console.Error.WriteLine($"Left out: {name} is not in the --data folder.");
            return null;
        }

        using var file = File.OpenRead(Path.Combine(settings.Data, name));
        var records = DataFile.Open(file, options ?? new(), new(), Path.GetTempPath(), name, default).Read(default);
        return
        [
            .. records.Select(record =>
                record.Document ?? throw new InvalidDataException($"{name}, line {record.Line}: {record.Error}")
            ),
        ];
    }

    /// <summary>The class of each article of bbc.mtx.gz.</summary>
    public static string[] BbcClasses(Settings settings) =>
        [
            .. File.ReadLines(Path.Combine(settings.Data!, "bbc.classes"))
                .Where(line => line is [not '%', ..])
                .Select(line => line.Split(' ')[1]),
        ];
}

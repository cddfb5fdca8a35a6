using System.Runtime.InteropServices;
using System.Text.Json;
using BinSketch.Formats;

namespace BinSketch.Experiments.Data;

/// <summary>The feature hashes of an exported collection. Its sketches are of no use here.</summary>
internal static class Dump
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
    };

    public static IEnumerable<ulong[]> Sets(DataFile file)
    {
        using var lines = new StreamReader(file.OpenUtf8());
        var number = 0L;
        var read = 0L;
        Header? header = null;
        while (lines.ReadLine() is { } line)
        {
            number++;
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            if (header is null)
            {
                header = Parse<Header>(line, number) is { BinsketchDump: 1 } known
                    ? known
                    : throw new InvalidDataException("Only dumps of format 1 can be read.");
                continue;
            }

            var document = Parse<Line>(line, number);
            var bytes = document.Features
                ?? throw new InvalidDataException(
                    "The dump holds no features, so true scores are unknown. Use the file that it came from."
                );
            ulong[] set = [.. MemoryMarshal.Cast<byte, ulong>(bytes).ToArray().Distinct()];
            read++;
            yield return set.Length == document.Size ? set : throw Damaged(number);
        }

        if (read != header?.Documents)
        {
            throw new InvalidDataException(
                $"The dump declares {header?.Documents:N0} documents and has {read:N0}. Export it again."
            );
        }
    }

    private static T Parse<T>(string line, long number)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Json) ?? throw Damaged(number);
        }
        catch (JsonException)
        {
            throw Damaged(number);
        }
    }

    private static InvalidDataException Damaged(long line) =>
        new($"Line {line}: The dump is damaged. Export it again.");

    private sealed record Header(int BinsketchDump, long Documents);

    private sealed record Line(int Size, byte[]? Features = null);
}

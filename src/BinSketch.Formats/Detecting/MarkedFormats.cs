using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Detecting;

/// <summary>Recognises the formats that have a syntax of their own.</summary>
internal static class MarkedFormats
{
    public static bool IsDump(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \t\r\n"u8) is [(byte)'{', .. var rest]
        && rest.TrimStart(" \t\r\n"u8).StartsWith("\"binsketchDump\""u8);

    public static FileFormat? Detect(LineSample sample)
    {
        if (
            sample
                .All.TakeWhile(line => MatrixHeader.CommentMarks.Contains(line[0]))
                .Any(line => MatrixHeader.IsBanner(line))
        )
        {
            return FileFormat.Mtx;
        }

        var lines = sample.Unmarked;
        return lines.Count == 0 ? null
            : StartsJson(lines[0]) ? (IsOnePerLine(lines) ? FileFormat.Jsonl : FileFormat.Json)
            : 2 * lines.Count(line => line is [(byte)'{', (byte)'"', .., (byte)'}']) > lines.Count ? FileFormat.Jsonl
            : IsDocword(lines) ? FileFormat.Docword
            : IsLibsvm(lines) ? FileFormat.Libsvm
            : null;
    }

    /// <summary>A line of a log that starts with "[INFO]" or "[2024-01-05" does not.</summary>
    private static bool StartsJson(byte[] line)
    {
        var next = Words.Trim(line.AsSpan(1));
        if (line[0] != '[')
        {
            return line[0] == '{' && next is [] or [(byte)'"' or (byte)'\'' or (byte)'}', ..];
        }

        try
        {
            var json = new Utf8JsonReader(line, isFinalBlock: false, default);
            while (next is not [(byte)'{', ..] && json.Read()) { }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsOnePerLine(List<byte[]> lines) =>
        lines[0] is [(byte)'{', _, ..]
        && (lines.Count == 1 || 2 * lines.Count(line => line[0] == '{') > lines.Count || lines[0][^1] == '}');

    /// <summary>
    /// Three lines of one number, then lines of three. Three such lines alone are in doubt, unless they declare no
    /// entries.
    /// </summary>
    private static bool IsDocword(List<byte[]> lines) =>
        lines.Count >= 3
        && lines.Take(3).All(line => LineSample.WholeNumbers(line) == 1)
        && (
            lines.Count == 3 && lines[2] is not [(byte)'0']
                ? throw BinSketchException.Invalid(
                    "The file is three numbers, as a docword file that is cut off after its header is. "
                        + "Send all of it, or set format=baskets."
                )
                : 4 * lines.Skip(3).Count(IsTriple) >= 3 * (lines.Count - 3)
        );

    private static bool IsTriple(byte[] line)
    {
        ReadOnlySpan<byte> rest = line;
        return Words.TryWhole(Words.Take(ref rest), out _)
            && Words.TryWhole(Words.Take(ref rest), out _)
            && Words.IsNonZero(Words.Take(ref rest)) is not null
            && MatrixEntries.IsEnd(rest);
    }

    /// <summary>A label alone is an empty row, and shows nothing.</summary>
    private static bool IsLibsvm(List<byte[]> lines)
    {
        var rows = lines.Count(line => LibsvmReader.HasPairs(line));
        return rows > 0 && 2 * rows >= lines.Count(line => Words.IsNonZero(line) is null);
    }
}

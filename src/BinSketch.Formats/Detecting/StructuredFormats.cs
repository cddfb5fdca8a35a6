using System.Text.Json;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Detecting;

/// <summary>Recognises the formats that have a syntax of their own.</summary>
internal static class StructuredFormats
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

        var lines = sample.Uncommented;
        if (lines.Count == 0)
        {
            return null;
        }

        if (StartsJson(lines[0]))
        {
            return IsOnePerLine(lines) ? FileFormat.Jsonl : FileFormat.Json;
        }

        if (2 * lines.Count(line => line is [(byte)'{', (byte)'"', .., (byte)'}']) > lines.Count)
        {
            return FileFormat.Jsonl;
        }

        if (IsDocword(lines))
        {
            return FileFormat.Docword;
        }

        return IsLibsvm(lines) ? FileFormat.Libsvm : null;
    }

    /// <summary>Whether a line is the start of JSON. A log line such as "[INFO] …" or "[2024-01-05 …" is not.</summary>
    private static bool StartsJson(byte[] line)
    {
        var next = Words.Trim(line.AsSpan(1));
        if (line[0] != '[')
        {
            return line[0] == '{' && next is [] or [(byte)'"' or (byte)'\'' or (byte)'}', ..];
        }

        if (next is [(byte)'{', ..])
        {
            return true;
        }

        try
        {
            var json = new Utf8JsonReader(line, isFinalBlock: false, default);
            while (json.Read())
            {
                // Reading throws at the first token that is not JSON.
            }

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
    /// Looks for three lines of one number, then mostly lines of three. Throws for a header without the entries that it
    /// declares, which could be either a truncated file or baskets.
    /// </summary>
    private static bool IsDocword(List<byte[]> lines)
    {
        if (lines.Count < 3 || !lines.Take(3).All(line => LineSample.WholeNumbers(line) == 1))
        {
            return false;
        }

        if (lines.Count == 3 && lines[2] is not [(byte)'0'])
        {
            throw BinSketchException.Invalid(
                "The file is three numbers, as a docword file that is cut off after its header is. "
                    + "Send all of it, or set format=baskets."
            );
        }

        return 4 * lines.Skip(3).Count(IsTriple) >= 3 * (lines.Count - 3);
    }

    private static bool IsTriple(byte[] line)
    {
        ReadOnlySpan<byte> rest = line;
        return Words.TryParseDigits(Words.Take(ref rest), out _)
            && Words.TryParseDigits(Words.Take(ref rest), out _)
            && Words.IsNonZero(Words.Take(ref rest)) is not null
            && MatrixEntries.IsBlankOrComment(rest);
    }

    /// <summary>Whether most lines have feature:value pairs. A line with only a label counts neither way.</summary>
    private static bool IsLibsvm(List<byte[]> lines)
    {
        var rows = lines.Count(line => LibsvmReader.HasPairs(line));
        return rows > 0 && 2 * rows >= lines.Count(line => Words.IsNonZero(line) is null);
    }
}

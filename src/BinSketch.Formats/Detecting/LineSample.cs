using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Detecting;

/// <summary>The starts of a file's first lines that are not blank, trimmed.</summary>
internal sealed class LineSample
{
    public const int MaxRecords = 1000;
    public const int MaxBytes = 1 << 20;
    private const int MaxLineLength = 4096;

    public LineSample(TextFile file, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        for (long bytes = 0; All.Count < MaxRecords && (bytes < MaxBytes || All.Count < 10) && lines.MoveToContent(); )
        {
            var line = lines.Trimmed;
            if (line.Length > MaxLineLength)
            {
                line = line[
                    ..(line[..MaxLineLength].LastIndexOfAny(" \t,"u8) is > 0 and var gap ? gap : MaxLineLength)
                ];
            }

            FirstLine = All.Count == 0 ? lines.Number : FirstLine;
            All.Add(line.ToArray());
            bytes += lines.Current.Length;
        }

        Unmarked = All.FindAll(line => !"#%@"u8.Contains(line[0]) && line is not [(byte)'/', (byte)'/', ..]);
        Texts = [.. All.Where(line => !SpacedBasketReader.IsPlainComment(line)).Select(Encoding.UTF8.GetString)];
    }

    /// <summary>The number of the first line that is not blank.</summary>
    public long FirstLine { get; }

    public List<byte[]> All { get; } = [];

    /// <summary>Those that are no comment in any format.</summary>
    public List<byte[]> Unmarked { get; }

    /// <summary>Those that are not plainly comments.</summary>
    public List<string> Texts { get; }

    /// <summary>
    /// Whether nearly every line is whole numbers between white space. The rest may be typing errors.
    /// </summary>
    public bool IsNumeric =>
        Unmarked.Count > 0
        && WholeNumbers(Unmarked[0]) > 0
        && 10 * Unmarked.Count(line => WholeNumbers(line) > 0) >= 9 * Unmarked.Count;

    /// <summary>How many whole numbers a line has; 0 if it has anything else.</summary>
    public static int WholeNumbers(ReadOnlySpan<byte> line)
    {
        var count = 0;
        for (; Words.Take(ref line) is { IsEmpty: false } word; count++)
        {
            if (word.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                return 0;
            }
        }

        return count;
    }
}

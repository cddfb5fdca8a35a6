using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Detecting;

/// <summary>A file's first lines that are not blank, trimmed and cut to a maximum length.</summary>
internal sealed class LineSample
{
    public const int MaxRecords = 1000;
    public const int MaxBytes = 1 << 20;
    private const int MaxLineLength = 4096;

    public LineSample(TextFile file, CancellationToken cancellation)
    {
        using var lines = file.OpenLines(cancellation);
        long bytes = 0;
        while (All.Count < MaxRecords && (bytes < MaxBytes || All.Count < 10) && lines.MoveToContent())
        {
            var line = lines.Trimmed;
            if (line.Length > MaxLineLength)
            {
                var lastSeparator = line[..MaxLineLength].LastIndexOfAny(" \t,"u8);
                var length = lastSeparator > 0 ? lastSeparator : MaxLineLength;
                line = line[..length];
            }

            FirstLine = All.Count == 0 ? lines.Number : FirstLine;
            All.Add(line.ToArray());
            bytes += lines.Current.Length;
        }

        Uncommented = All.FindAll(line => !"#%@"u8.Contains(line[0]) && line is not [(byte)'/', (byte)'/', ..]);
        Texts = [.. All.Where(line => !SpacedBasketReader.IsPlainComment(line)).Select(Encoding.UTF8.GetString)];
    }

    /// <summary>The number of the first line that is not blank.</summary>
    public long FirstLine { get; }

    public List<byte[]> All { get; } = [];

    /// <summary>The lines that do not start with the comment mark of any format.</summary>
    public List<byte[]> Uncommented { get; }

    /// <summary>The lines as strings, without those that are comments wherever they stand.</summary>
    public List<string> Texts { get; }

    /// <summary>
    /// Whether nearly every line is whole numbers between white space. The rest may be typing errors.
    /// </summary>
    public bool IsNumeric =>
        Uncommented.Count > 0
        && WholeNumbers(Uncommented[0]) > 0
        && 10 * Uncommented.Count(line => WholeNumbers(line) > 0) >= 9 * Uncommented.Count;

    /// <summary>How many whole numbers a line has; 0 if it has anything else.</summary>
    public static int WholeNumbers(ReadOnlySpan<byte> line)
    {
        var count = 0;
        while (Words.Take(ref line) is { IsEmpty: false } word)
        {
            if (word.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                return 0;
            }

            count++;
        }

        return count;
    }
}

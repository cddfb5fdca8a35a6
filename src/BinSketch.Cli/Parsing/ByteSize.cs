using System.Globalization;
using System.Text.RegularExpressions;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Parsing;

/// <summary>Reads sizes such as 512M, 1.5G and 2GiB. Every unit is a power of 1,024.</summary>
internal static partial class ByteSize
{
    private const string Units = "KMGT";

    public static long Parse(string text, Mention option)
    {
        var match = Size().Match(text.Trim().ToUpperInvariant());
        var power = match.Groups[2].Success ? Units.IndexOf(match.Groups[2].ValueSpan[0]) + 1 : 0;
        var number = match.Success ? double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var bytes = number * Math.Pow(1024, power);

        // A small number is surely missing its unit.
        return bytes is >= 1024 and <= 1L << 50
            ? (long)bytes
            : throw new UsageException($"{option} takes a size such as 512M or 2G, but got '{text}'.");
    }

    [GeneratedRegex(@"^([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])I?)?B?$")]
    private static partial Regex Size();
}

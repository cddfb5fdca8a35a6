using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

internal sealed class DocwordKind() : FileKind(FileFormat.Docword, "encoding")
{
    /// <summary>
    /// Looks for three lines of one number, then mostly lines of three. Throws for a header without the entries that it
    /// declares, which could be either a truncated file or baskets.
    /// </summary>
    public override bool Recognises(Probe probe)
    {
        var lines = probe.Lines.Uncommented;
        if (
            lines.Count < 3
            || !lines.Take(3).All(line => LineSample.WholeNumbers(line) == 1 && line is not [(byte)'0', _, ..])
        )
        {
            return false;
        }

        if (lines.Count == 3 && lines[2] is not [(byte)'0'])
        {
            throw BinSketchException.Invalid(
                $"The file is three numbers, as a docword file that is cut off after its header is. Send all of it, "
                    + $"or set {Set("format", "baskets")}."
            );
        }

        return 4 * lines.Skip(3).Count(IsTriple) >= 3 * (lines.Count - 3);
    }

    public override Reading Open(Probe probe)
    {
        var reader = new MatrixReader(
            probe.Text,
            MatrixHeader.ReadDocword,
            transpose: false,
            probe.ScratchDirectory,
            probe.Cancellation
        );
        return Reading.OfText(probe.Text, Format, reader, () => new MatrixCutter(reader));
    }

    private static bool IsTriple(byte[] line)
    {
        ReadOnlySpan<byte> rest = line;
        return Words.TryParseDigits(Words.Take(ref rest), out _)
            && Words.TryParseDigits(Words.Take(ref rest), out _)
            && Words.IsNonZero(Words.Take(ref rest)) is not null
            && MatrixEntries.IsBlankOrComment(rest);
    }
}

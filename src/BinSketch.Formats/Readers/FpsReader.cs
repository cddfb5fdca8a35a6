using System.Buffers;
using System.Numerics;
using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Readers;

/// <summary>chemfp's lines of a fingerprint in hex, a tab and an id. Bit 0 is the lowest of the first byte.</summary>
internal sealed class FpsReader : LineRecordReader
{
    private const int MaxBytes = 1 << 20;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789abcdefABCDEF"u8);

    /// <summary>As the header declares, or else as the first fingerprint has.</summary>
    private readonly ulong _bits;

    public FpsReader(TextFile file, CancellationToken cancellation)
        : base(file)
    {
        var declaration = "#num_bits="u8;
        using var lines = file.OpenLines(cancellation);
        while (lines.MoveToContent() && lines.Trimmed[0] == '#')
        {
            if (
                lines.Trimmed.StartsWith(declaration)
                && !Words.TryParseDigits(lines.Trimmed[declaration.Length..], out _bits)
            )
            {
                throw lines.Fault("num_bits is not a whole number. Correct it.");
            }
        }

        var first = lines.Current;
        _bits = _bits > 0 ? _bits : 4 * (ulong)Words.Take(ref first).Length;
    }

    public override bool HasIds => true;

    protected override bool IsComment(ReadOnlySpan<byte> line, long number) => line[0] == '#';

    protected override Document Parse(ReadOnlySpan<byte> line)
    {
        var hex = Words.Take(ref line);
        var rest = Words.Trim(line);
        var id = rest.IndexOf((byte)'\t') is >= 0 and var tab ? rest[..tab] : rest;
        if (hex.ContainsAnyExcept(HexDigits) || hex.Length > 2 * MaxBytes || id.IsEmpty)
        {
            throw BinSketchException.Invalid("The line is not a fingerprint in hex, a tab and an id. Correct it.");
        }

        if ((ulong)hex.Length != 2 * ((_bits + 7) / 8))
        {
            throw BinSketchException.Invalid(
                $"The fingerprint has {hex.Length:N0} hex digits, which does not fit the file's {_bits:N0} bits. "
                    + "Keep fingerprints of one kind in a file."
            );
        }

        return new(Encoding.UTF8.GetString(id), Content.FromIndices(Ones(Convert.FromHexString(hex))));
    }

    private static IEnumerable<ulong> Ones(byte[] bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            for (int rest = bytes[i]; rest != 0; rest &= rest - 1)
            {
                yield return (ulong)((8 * i) + BitOperations.TrailingZeroCount(rest));
            }
        }
    }
}

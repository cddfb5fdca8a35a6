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

    private readonly long _headerLines;

    /// <summary>As the header declares, or else as the first fingerprint has.</summary>
    private FingerprintKind _kind = new(0);

    public FpsReader(TextFile file, CancellationToken cancellation)
        : base(file)
    {
        using var lines = file.OpenLines(cancellation);
        while (lines.MoveToContent())
        {
            var line = lines.Trimmed;
            if (line[0] != '#')
            {
                var written = _kind with { Bits = 4 * (ulong)Words.Take(ref line).Length, IsRoundedUp = true };
                _kind = _kind.Bits > 0 ? _kind : written;
                break;
            }

            _kind = Declared(line, lines.Number);
            _headerLines = lines.Number;
        }
    }

    public override bool HasIds => true;

    public override LineLayout Layout => new(HeaderLines: _headerLines);

    public override FingerprintKind? Fingerprints => _kind.Bits > 0 ? _kind : null;

    /// <summary>Files that were joined by cat have several headers. Throws if they disagree.</summary>
    protected override bool IsComment(ReadOnlySpan<byte> line, long number)
    {
        if (line[0] == '#' && number > _headerLines)
        {
            var declared = Declared(line, number);
            _kind = declared.Fits(_kind) ? declared : throw Mixed(declared, number);
        }

        return line[0] == '#';
    }

    protected override Document Parse(ReadOnlySpan<byte> line)
    {
        var hex = Words.Take(ref line);
        var rest = Words.Trim(line);
        var id = rest.IndexOf((byte)'\t') is >= 0 and var tab ? rest[..tab] : rest;
        if (hex.ContainsAnyExcept(HexDigits) || hex.Length > 2 * MaxBytes || id.IsEmpty)
        {
            throw BinSketchException.Invalid("The line is not a fingerprint in hex, a tab and an id. Correct it.");
        }

        if ((ulong)hex.Length != 2 * ((_kind.Bits + 7) / 8))
        {
            throw BinSketchException.Invalid(
                $"The fingerprint has {hex.Length:N0} hex digits, which does not fit the file's {_kind.Bits:N0} bits. "
                    + "Keep fingerprints of one kind in a file."
            );
        }

        return new(Encoding.UTF8.GetString(id), Content.FromIndices(Ones(Convert.FromHexString(hex))));
    }

    /// <summary>What is known of the fingerprints after one more line of a header.</summary>
    private FingerprintKind Declared(ReadOnlySpan<byte> line, long number)
    {
        var value = Words.Trim(line[(line.IndexOf((byte)'=') + 1)..]);
        if (line.StartsWith("#type="u8) && !value.IsEmpty)
        {
            return _kind with { Type = Encoding.UTF8.GetString(value) };
        }

        if (!line.StartsWith("#num_bits="u8))
        {
            return _kind;
        }

        return Words.TryParseDigits(value, out var bits)
            ? new(bits, _kind.Type)
            : throw BinSketchException.Invalid($"{Line(number)}: num_bits is not a whole number. Correct it.");
    }

    private BinSketchException Mixed(FingerprintKind declared, long number) =>
        BinSketchException.Invalid(
            $"{Line(number)}: This header is for fingerprints of {declared}, and those before it have {_kind}. They "
                + $"cannot be compared, so keep fingerprints of one kind in a file."
        );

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

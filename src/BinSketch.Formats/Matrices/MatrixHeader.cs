using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Matrices;

/// <summary>
/// What a docword or Matrix Market file declares. None of it is trusted until the entries have been counted.
/// </summary>
/// <param name="Rows">The greatest row number.</param>
/// <param name="Columns">The greatest column number.</param>
/// <param name="Entries">How many entries the file writes.</param>
/// <param name="Values">The numbers in each entry's value: none in a pattern, two if complex.</param>
internal sealed record MatrixHeader(ulong Rows, ulong Columns, UInt128 Entries, int Values)
{
    /// <summary>Whether every value is written, column by column, without its position.</summary>
    public bool Dense { get; init; }

    /// <summary>Whether only one triangle is stored, and the other is its mirror image.</summary>
    public bool Mirrored { get; init; }

    /// <summary>Whether a dense triangle leaves out the diagonal, which is zero.</summary>
    public bool Skew { get; init; }

    public static ReadOnlySpan<byte> CommentMarks => "%#"u8;

    public static bool IsBanner(ReadOnlySpan<byte> line) =>
        line is [(byte)'%', ..]
        && Words.Trim(line.TrimStart((byte)'%')) is { Length: >= 12 } rest
        && Ascii.EqualsIgnoreCase(rest[..12], "MatrixMarket"u8);

    /// <summary>Leaves <paramref name="lines"/> on the header's last line.</summary>
    public static MatrixHeader ReadDocword(LineReader lines)
    {
        const string Expected = "the numbers of documents, words and entries, one a line";
        var documents = ReadSizes(lines, 1, Expected)[0];
        var words = ReadSizes(lines, 1, Expected)[0];
        var entries = ReadSizes(lines, 1, Expected)[0];
        return new(documents, words, entries, Values: 1);
    }

    /// <summary>Leaves <paramref name="lines"/> on the header's last line.</summary>
    public static MatrixHeader ReadMatrixMarket(LineReader lines)
    {
        while (lines.MoveToContent() && !IsBanner(lines.Trimmed) && CommentMarks.Contains(lines.Trimmed[0]))
        {
            // Comments may stand above the banner.
        }

        var banner = Encoding
            .UTF8.GetString(lines.Trimmed[..Math.Min(lines.Trimmed.Length, 256)])
            .TrimStart('%')
            .ToLowerInvariant();
        var words = banner.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (
            words
                is not [
                    "matrixmarket",
                    "matrix",
                    ("coordinate" or "array")
                    and var layout,
                    ("real" or "double" or "integer" or "unsigned-integer" or "complex" or "pattern")
                    and var field,
                    ("general" or "symmetric" or "skew-symmetric" or "hermitian")
                    and var symmetry,
                    ..,
                ]
            || (layout, field) is ("array", "pattern")
        )
        {
            throw lines.Fault(
                "A Matrix Market file starts with '%%MatrixMarket matrix', then coordinate or array; real, "
                    + "integer, complex or (for coordinate) pattern; "
                    + "and general, symmetric, skew-symmetric or hermitian. Correct this line."
            );
        }

        var dense = layout == "array";
        var mirrored = symmetry != "general";
        var skew = symmetry == "skew-symmetric";
        var sizes = dense
            ? ReadSizes(lines, 2, "the numbers of rows and columns")
            : ReadSizes(lines, 3, "the numbers of rows, columns and entries");
        if (mirrored && sizes[0] != sizes[1])
        {
            throw lines.Fault(
                $"A {symmetry} matrix is square, but this one has {sizes[0]} rows and {sizes[1]} columns. "
                    + "Correct the sizes, or declare it general."
            );
        }

        UInt128 rows = sizes[0];
        var entries = (dense, mirrored) switch
        {
            (dense: false, _) => sizes[2],
            (_, mirrored: false) => rows * sizes[1],
            _ => (rows * (rows + 1) / 2) - (skew ? rows : 0),
        };
        var values = field switch
        {
            "pattern" => 0,
            "complex" => 2,
            _ => 1,
        };
        return new(sizes[0], sizes[1], entries, values)
        {
            Dense = dense,
            Mirrored = mirrored,
            Skew = skew,
        };
    }

    private static ulong[] ReadSizes(LineReader lines, int count, string expected)
    {
        if (!lines.MoveToContent(CommentMarks))
        {
            throw lines.Fault($"The file is cut off: it ends before {expected}. Send all of it.");
        }

        var sizes = new ulong[count];
        var rest = lines.Trimmed;
        var valid = true;
        for (var i = 0; i < count; i++)
        {
            valid &= Words.TryParseDigits(Words.Take(ref rest), out sizes[i]);
        }

        return valid && MatrixEntries.IsBlankOrComment(rest)
            ? sizes
            : throw lines.Fault(
                $"The header must give {expected}, not {Words.Quote(lines.Trimmed)}. "
                    + $"Correct it, or set another {Option("format")}."
            );
    }
}

using System.Globalization;
using System.Text;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Tables;

/// <summary>Weka's ARFF: attributes, and then dense or sparse rows. A missing value is an empty cell.</summary>
internal sealed class ArffTable
{
    private const int MaxAttributes = 1 << 20;

    private readonly TextFile _file;
    private readonly List<string> _names = [];

    /// <summary>Each attribute's value where a sparse row leaves it out.</summary>
    private readonly List<string> _defaults = [];

    public ArffTable(TextFile file, CancellationToken cancellation)
    {
        _file = file;
        using var lines = file.OpenLines(cancellation);
        while (HeaderLines == 0 && lines.MoveToContent("%"u8))
        {
            var rest = Encoding.UTF8.GetString(lines.Trimmed).AsSpan();
            switch (TakeValue(ref rest, " \t")?.ToUpperInvariant())
            {
                case "@RELATION":
                    break;
                case "@ATTRIBUTE" when _names.Count < MaxAttributes:
                    AddAttribute(rest, lines);
                    break;
                case "@DATA" when _names.Count > 0:
                    HeaderLines = lines.Number;
                    break;
                default:
                    throw lines.Fault(
                        "An ARFF file has @relation, then lines of @attribute, then @data. Correct this line."
                    );
            }
        }

        if (HeaderLines == 0)
        {
            throw lines.Fault("The ARFF file is cut off: it ends before @data. Send all of it.");
        }
    }

    public string[] Names => [.. _names];

    public long HeaderLines { get; }

    public IEnumerable<Row> Read(CancellationToken cancellation)
    {
        using var lines = _file.OpenLines(cancellation);
        while (lines.MoveToContent("%"u8))
        {
            if (lines.Number > HeaderLines)
            {
                var line = Encoding.UTF8.GetString(lines.Trimmed);
                var cells = line[0] == '{' ? SparseCells(line.AsSpan(1)) : DenseCells(line);
                yield return new(lines.Number, lines.Number, cells ?? [])
                {
                    Error = cells is null
                        ? $"'{Excerpt.Of(line)}' is not a row of the {_names.Count:N0} attributes. Correct it."
                        : null,
                };
            }
        }
    }

    /// <summary>
    /// Takes a value, in quotes or up to one of some characters. Returns null if its quote is not closed.
    /// </summary>
    private static string? TakeValue(ref ReadOnlySpan<char> rest, string ends)
    {
        rest = rest.TrimStart();
        if (rest is not ['\'' or '"', ..])
        {
            var bare = rest.IndexOfAny(ends) is >= 0 and var length ? rest[..length] : rest;
            rest = rest[bare.Length..].TrimStart();
            return bare.TrimEnd() is "?" ? "" : bare.TrimEnd().ToString();
        }

        var value = new StringBuilder();
        for (var i = 1; i < rest.Length; i++)
        {
            if (rest[i] == rest[0])
            {
                rest = rest[(i + 1)..].TrimStart();
                return value.ToString();
            }

            var isEscape = rest[i] == '\\' && i + 1 < rest.Length;
            i += isEscape ? 1 : 0;
            value.Append(isEscape ? Words.Unescape(rest[i]) : rest[i]);
        }

        return null;
    }

    private void AddAttribute(ReadOnlySpan<char> rest, LineReader lines)
    {
        var name = TakeValue(ref rest, " \t{");
        if (name is null || rest.IsEmpty || rest.StartsWith("relational", StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Fault("An attribute needs a name and a type other than relational. Correct this line.");
        }

        var values = rest[1..];
        var isText =
            rest.StartsWith("string", StringComparison.OrdinalIgnoreCase)
            || rest.StartsWith("date", StringComparison.OrdinalIgnoreCase);
        var zero = isText ? "" : "0";
        _names.Add(name);
        _defaults.Add(rest[0] == '{' ? TakeValue(ref values, ",}") ?? "" : zero);
    }

    /// <summary>Commas or tabs separate the values. A weight in braces or a comment may follow them.</summary>
    private string[]? DenseCells(ReadOnlySpan<char> rest)
    {
        var cells = new string[_names.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            if (rest.IsEmpty || TakeValue(ref rest, i + 1 < cells.Length ? ",\t" : ",\t%") is not { } value)
            {
                return null;
            }

            cells[i] = value;
            rest = rest is [',', ..] ? rest[1..].TrimStart() : rest;
        }

        return rest is [] or ['{' or '%', ..] ? cells : null;
    }

    private string[]? SparseCells(ReadOnlySpan<char> rest)
    {
        string[] cells = [.. _defaults];
        while (rest.TrimStart() is not ['}', ..])
        {
            var isIndex = int.TryParse(
                TakeValue(ref rest, " \t"),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var index
            );
            if (!isIndex || index >= cells.Length || TakeValue(ref rest, ",}") is not { } value)
            {
                return null;
            }

            cells[index] = value;
            rest = rest is [',', ..] ? rest[1..] : rest;
        }

        return cells;
    }
}

using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Detecting;

/// <summary>Detects the delimiter and the quoting of a delimited file.</summary>
internal sealed class Dialects(TextFile file, LineSample lines, ImportOptions options, CancellationToken cancellation)
{
    /// <summary>The candidates, with those that are rare in running text first. A tie goes to the first.</summary>
    private static readonly string[] Delimiters = ["\t", ";", ",", "|"];

    private readonly string? _declared = Declared(lines);
    private readonly ReadLimits _sampleLimits = file.Limits with
    {
        MaxLineBytes = Math.Min(file.Limits.MaxLineBytes, 8 * LineSample.MaxBytes),
    };

    /// <summary>The delimiter that a first line such as "sep=;" declares.</summary>
    public static string? Declared(LineSample lines)
    {
        var first = Encoding.UTF8.GetString(lines.All[0]).Replace("\"", "", StringComparison.Ordinal);
        if (!first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // The line is trimmed, so a declared tab is gone.
        if (first.Length == 4)
        {
            return "\t";
        }

        var delimiter = first[4];
        var isPunctuation = !char.IsLetterOrDigit(delimiter) && delimiter is > ' ' and < '\u007F';
        var restIsPadding = !first.AsSpan(5).ContainsAnyExcept(delimiter, ',');
        return isPunctuation && restIsPadding ? first[4..5] : null;
    }

    /// <summary>
    /// Samples the rows with the delimiter that the caller gives or the file declares, or else with the best fit. The
    /// quoting is judged from the whole file, as one stray quote can swallow many rows.
    /// </summary>
    public static TableSample Sample(
        TextFile file,
        LineSample lines,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        var dialects = new Dialects(file, lines, options, cancellation);
        var table = dialects.Choose();
        var dialect = QuotingCheck.Best(file, table.Dialect, file.Limits, int.MaxValue, cancellation);
        return dialect.Quoting == table.Dialect.Quoting ? table : dialects.Read(dialect);
    }

    private TableSample Choose()
    {
        if ((options.Delimiter is { } name ? Dialect.ParseDelimiter(name) : _declared) is { } stated)
        {
            return Cut(new(stated));
        }

        var colons = Occurs("::") ? Cut(new("::")) : null;
        if (colons is { IsRectangular: true } && colons.Body.TrueForAll(row => Prose.IsNumber(row[0])))
        {
            // MovieLens, whose titles may have any other delimiter in them.
            return colons;
        }

        var tables = Delimiters.Where(Occurs).Select(delimiter => Cut(new(delimiter))).ToList();
        if (colons is not null && SeparatesWords(colons))
        {
            tables.Add(colons);
        }

        // A wrong delimiter does not split the header, and so takes it for a title.
        var best = tables.MaxBy(table => (table.Score, -table.Start));
        if (best is { HasNamedColumns: true, Width: > 1 })
        {
            return best;
        }

        var isSplit = best is { SplitShare: > 0 };
        if (options.Format != FileFormat.Baskets && Occurs(" ") && BetweenSpaces(isSplit) is { } spaced)
        {
            return spaced;
        }

        var single = Cut(new(""));
        return !isSplit || (single.HasNamedColumns && single.Start == 0) ? single : best!;
    }

    /// <summary>
    /// Two colons also occur in sentences, and inside items such as std::vector that spaces separate.
    /// </summary>
    private bool SeparatesWords(TableSample colons)
    {
        var isTable = colons.HasNamedColumns || options.Format is not null || options.Given(Applies.ToColumns).Any();
        var areSentences = 2 * lines.Texts.Count(Prose.IsSentence) > lines.Texts.Count;
        var words = lines.Texts.SelectMany(Prose.WordsOf).ToList();
        var areInsideItems =
            words.Count > lines.Texts.Count && words.TrueForAll(word => word.Split("::") is [not "", .., not ""]);
        return colons.SplitShare >= 0.5 && (isTable || !areSentences) && !areInsideItems;
    }

    /// <summary>Spaces also stand between words and items, so a table needs more evidence than its shape.</summary>
    private TableSample? BetweenSpaces(bool hasAnotherDelimiter)
    {
        var mayBeFromR = lines.All[0][0] == '"';
        var table = mayBeFromR || !hasAnotherDelimiter ? Cut(new(" ") { IsAligned = true }) : null;
        if (table is not { IsRectangular: true })
        {
            return null;
        }

        var hasQuotedNames = table.Rows[0] is { Misquoted: false } first && first.QuotedCells == first.FilledCells;
        var isStated = options.Format is FileFormat.Bits or FileFormat.Long;
        return hasQuotedNames || (!hasAnotherDelimiter && (isStated || table.HoldsBits)) ? table : null;
    }

    private bool Occurs(string delimiter) =>
        lines.All.Exists(line => line.AsSpan().IndexOf(Encoding.UTF8.GetBytes(delimiter)) >= 0);

    private TableSample Cut(Dialect dialect)
    {
        var placed = dialect with { SkippedLines = _declared is null ? 0 : lines.FirstLine };
        return Read(QuotingCheck.Best(file, placed, _sampleLimits, lines.All.Count, cancellation));
    }

    private TableSample Read(Dialect dialect) =>
        new(RowParser.Read(file, dialect, _sampleLimits, cancellation), dialect, options);
}

using static BinSketch.Formats.Readers.Messages;

namespace BinSketch.Formats.Detecting;

/// <summary>
/// Chooses between a table, baskets and lines of text, none of which has a syntax of its own. Throws if the file is
/// ambiguous.
/// </summary>
internal static class PlainFormats
{
    private static readonly Wording AsBaskets = $"{Set("format", "baskets")} if each line is a set of items";
    private static readonly Wording AsLong = $"{Set("format", "long")} if each line is an id and one of its items";
    private static readonly Wording AsLines = $"{Set("format", "lines")} if each line is a text";
    private static readonly Wording AsTable =
        $"{Set("format", "csv")} with {Set("header", "true")} or {Set("header", "false")} if it is a table";

    /// <param name="lines">The first lines.</param>
    /// <param name="table">The same, cut at the likeliest delimiter.</param>
    /// <param name="options">A parameter of tables shows that the file is one.</param>
    /// <param name="extension">
    /// Of the file's name, in lower case and without that of a compression; may be empty.
    /// </param>
    public static FileFormat Detect(LineSample lines, TableSample table, ImportOptions options, string extension)
    {
        if (DetectByColumns(lines, table, options, extension) is { } settled)
        {
            return settled;
        }

        if (ColumnSample.AreSmiles(lines.Texts.ConvertAll(line => line.Split(' ', '\t', ',')[0])))
        {
            throw BinSketchException.Invalid($"The file holds {OnSmiles}");
        }

        var prose = options.Delimiter is null && 2 * lines.Texts.Count(Prose.IsSentence) > lines.Texts.Count;
        if (
            table.IsRectangular
            && table.Dialect.Delimiter != " "
            && DetectRectangular(table, options, prose, extension) is { } format
        )
        {
            return format;
        }

        if (lines.IsNumeric && options.Delimiter is null)
        {
            return IsDense(lines)
                ? throw Ambiguous(
                    AsBaskets,
                    $"{Set("format", "csv")}, {Set("delimiter", "space")} and {Set("header", "false")} if it is a table"
                )
                : FileFormat.Baskets;
        }

        // Neither a table with a damaged row or two, nor the header of an empty one, may pass for baskets.
        if (table.Width > 1 && options.Header is null)
        {
            var couldBeTable =
                table.Rows.Count == 1
                    ? !prose && !lines.IsNumeric && HeaderEvidence.Of(table) is null
                    : table.Regularity >= 0.5 && HeaderEvidence.Of(table) is true;
            if (couldBeTable)
            {
                throw Ambiguous(AsTable, AsBaskets);
            }
        }

        if (prose)
        {
            return extension is ".csv" or ".tsv" ? throw Ambiguous(AsLines, AsTable) : FileFormat.Lines;
        }

        var isBaskets =
            options.Delimiter is not null
            || lines.Texts.Count == 0
            || NamesBaskets(extension)
            || HasItems(lines, table, extension);
        return isBaskets ? FileFormat.Baskets : throw Ambiguous(AsBaskets, AsLines, AsTable);
    }

    /// <summary>Whether the rows are baskets that a spreadsheet or a data frame has filled to one width.</summary>
    public static bool IsPaddedBaskets(TableSample table, ImportOptions options)
    {
        if (!table.IsPadded || options.HeaderRow is not null)
        {
            return false;
        }

        if (table.HasPositions || options.Header is not null)
        {
            return table.HasPositions || options.Header is false;
        }

        var evidence = HeaderEvidence.Of(table);
        var isFirstRowShort = table.NamedWidth < table.Body.Max(row => row.UsedWidth);
        return evidence is false || (isFirstRowShort && !LacksLastNames(table, evidence));
    }

    /// <summary>Whether a short first row is a header. Unlike an item, a value stays in its own column.</summary>
    private static bool LacksLastNames(TableSample table, bool? evidence)
    {
        var cells = table.Body.SelectMany(row => row.Cells.Index()).Where(cell => cell.Item.Length > 0).ToHashSet();
        var staysInColumns = 10 * cells.DistinctBy(cell => cell.Item).Count() > 9 * cells.Count;
        var isShortest = table.Body.TrueForAll(row => row.UsedWidth >= table.NamedWidth);
        return HeaderEvidence.IsStrong(table) || (staysInColumns && (evidence is true || isShortest));
    }

    private static bool NamesBaskets(string extension) => extension is ".dat" or ".basket" or ".baskets";

    /// <summary>The format, if the options or the columns settle it.</summary>
    private static FileFormat? DetectByColumns(
        LineSample lines,
        TableSample table,
        ImportOptions options,
        string extension
    )
    {
        if (options.HeaderRow is not null)
        {
            return FileFormat.Csv;
        }

        var given = options.Given(Applies.ToColumns).ToList();
        var mayBeBaskets =
            !table.HasNamedColumns
            && options.Header is null
            && (!table.IsRectangular || lines.IsNumeric || IsPaddedBaskets(table, options));
        if (options.Ids is not null || (given is ["idColumn"] && options.IdColumn == "1" && mayBeBaskets))
        {
            return FileFormat.Baskets;
        }

        // Words between two colons are items if the file's name says so, and MovieLens starts with numbers.
        var hasColumnsBetweenColons =
            table.Dialect.Delimiter == "::"
            && (
                !NamesBaskets(extension)
                || options.Delimiter is not null
                || table.Body.Exists(row => Prose.IsNumber(row[0]))
            );
        var hasTableDialect = table.IsRectangular && (table.Dialect.IsAligned || hasColumnsBetweenColons);
        var isTable = table.HasNamedColumns || table.HasRowNames || table.HoldsBits || hasTableDialect;
        return isTable || given is not [] ? FileFormat.Csv : null;
    }

    /// <summary>
    /// The format of a file whose rows have one width, or null if they are sentences that only happen to have one.
    /// </summary>
    private static FileFormat? DetectRectangular(TableSample table, ImportOptions options, bool prose, string extension)
    {
        var header = options.Header ?? HeaderEvidence.Of(table);

        var padded = !prose && table.IsPadded;
        if (padded && IsPaddedBaskets(table, options))
        {
            return FileFormat.Baskets;
        }

        if (padded && table.Header.Select(name => name.TrimEnd("0123456789".ToCharArray())).Distinct().Count() == 1)
        {
            throw Ambiguous($"{Set("header", "true")} and {AsBaskets}", AsTable);
        }

        if (options.Header is not null || header is true || (header is null && extension is ".csv" or ".tsv"))
        {
            return FileFormat.Csv;
        }

        if (prose)
        {
            // Commas may be punctuation, unless every row starts with one word, such as an id.
            var startsWithId = table.Rows.TrueForAll(row => !row.Cells[0].Contains(' ', StringComparison.Ordinal));
            return table.Dialect.Delimiter == "," && !startsWithId ? null : throw Ambiguous(AsTable, AsLines);
        }

        return NamesBaskets(extension) ? FileFormat.Baskets : throw Ambiguous(AsTable, AsBaskets, AsLong);
    }

    /// <summary>
    /// Whether the lines have one length and mostly repeat a number, as the rows of a 0/1 matrix do and sets do not.
    /// </summary>
    private static bool IsDense(LineSample lines)
    {
        var rows = lines.Texts.ConvertAll(Prose.WordsOf);
        return rows.Count > 1
            && rows.TrueForAll(row => row.Length == rows[0].Length)
            && 2 * rows.Count(row => row.Distinct().Count() < row.Length) > rows.Count;
    }

    /// <summary>
    /// Whether the lines hold short items between delimiters, or codes such as "sku12" and "#tag" between spaces.
    /// </summary>
    private static bool HasItems(LineSample lines, TableSample table, string extension)
    {
        if (table.SplitShare >= 0.2)
        {
            var items = table.Rows.SelectMany(row => row.Cells).Where(cell => cell.Length > 0).ToList();
            var words = items.Average(item => Prose.WordsOf(item).Length);
            return words == 1
                || (words < 4 && (extension is ".csv" or ".tsv" || 10 * items.Distinct().Count() <= 9 * items.Count));
        }

        var all = lines.Texts.SelectMany(Prose.WordsOf).ToList();
        return table.SplitShare == 0
            && 10 * all.Count(word => word.Length == 1 || word.Any(c => char.IsAsciiDigit(c) || c is '_' or '#' or '='))
                >= 9 * all.Count
            && all.TrueForAll(word => word[0] is not ('"' or '<'))
            && !all.Exists(word => word.Contains('.', StringComparison.Ordinal) && Prose.IsNumber(word));
    }
}

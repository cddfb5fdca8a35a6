using System.Text;
using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Detecting;

/// <summary>Detects the delimiter of a delimited file, and the header and columns of a table.</summary>
internal static class TableDetector
{
    public const string CategoriesNote =
        "The table has no column 'text', so its cells were read as categories. "
        + "Set 'textColumn' to compare the words of one column.";

    /// <summary>The candidates, with those that are rare in running text first. A tie goes to the first.</summary>
    private const string Delimiters = "\t;,|";

    /// <summary>The delimiter that a first line such as "sep=;" declares.</summary>
    public static char? Declared(LineSample lines)
    {
        var first = Encoding.UTF8.GetString(lines.All[0]).Replace("\"", "", StringComparison.Ordinal);
        if (!first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // The line is trimmed, so a declared tab is gone.
        if (first.Length == 4)
        {
            return '\t';
        }

        var delimiter = first[4];
        var isPunctuation = !char.IsLetterOrDigit(delimiter) && delimiter is > ' ' and < '\u007F';
        var restIsPadding = !first.AsSpan(5).ContainsAnyExcept(delimiter, ',');
        return isPunctuation && restIsPadding ? delimiter : null;
    }

    /// <summary>
    /// Samples the rows with the delimiter that the caller gives or the file declares, or else with the best fit.
    /// </summary>
    public static TableSample Sample(
        TextFile file,
        LineSample lines,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        var declared = Declared(lines);
        var stated = options.Delimiter is { } name ? Dialect.ParseDelimiter(name) : declared;
        if (stated is not null)
        {
            return Cut(stated.Value);
        }

        var best = Delimiters
            .Where(delimiter => lines.All.Exists(line => line.Contains((byte)delimiter)))
            .Select(Cut)
            .MaxBy(table => table.Score);
        if (best is { HasNamedColumns: true, Width: > 1 })
        {
            return best;
        }

        var single = Cut(Dialect.None);
        return best is null || best.SplitShare == 0 || (single.HasNamedColumns && single.Start == 0) ? single : best;

        TableSample Cut(char delimiter)
        {
            var dialect = new Dialect(delimiter, SkippedLines: declared is null ? 0 : lines.FirstLine);
            var quoted = new TableSample(file, dialect, options, cancellation);

            var quotingFails = quoted.Fault is not null || quoted.Rows.Exists(row => row.Misquoted);
            if (delimiter != '\t' || !quotingFails)
            {
                return quoted;
            }

            // Tab-separated files often have no quoting at all, so a text in one may start with a quote.
            var plain = new TableSample(file, dialect with { Quoted = false }, options, cancellation);
            return plain.Regularity == 1 ? plain : quoted;
        }
    }

    public static IRecordReader Reader(TextFile file, TableSample table, ImportOptions options, List<string> notes)
    {
        if (table.Rows.Count == 0)
        {
            return table.Fault is null ? new DelimitedBasketReader(file, table.Dialect) : throw table.Fault;
        }

        var first = table.Rows[table.Start];
        var evidence = options.Header ?? HeaderEvidence.Of(table);
        if (options.Header is null && evidence is false && !NamesAColumn(first, options))
        {
            throw BinSketchException.Invalid(
                $"Line {first.Line}: The first row looks like data, not like the names of columns. "
                    + "Set header=false if it is data, or header=true."
            );
        }

        if (evidence is null && !NamesAColumn(first, options))
        {
            notes.Add($"Line {first.Line} was read as the names of the columns. Set header=false if it is data.");
        }

        if (table.Start > 0)
        {
            notes.Add(
                $"What stands above line {first.Line} was skipped as a title. Set header=false to read every row."
            );
        }

        var hasHeader = options.Header is not false;
        var body = hasHeader ? table.Body : table.Rows;
        var width = Math.Max(
            first.UsedWidth,
            Math.Min(table.Width, body.Select(row => row.UsedWidth).DefaultIfEmpty().Max())
        );
        var columns = new Columns(hasHeader ? table.Header[..width] : [.. Enumerable.Repeat("", width)], options);
        if (columns.Text < 0)
        {
            CheckCategories(columns, body, options, notes);
        }

        return new TableReader(
            file,
            hasHeader ? table.Dialect with { SkippedLines = first.LastLine } : table.Dialect,
            columns,
            hasHeader ? first.Cells : null
        );
    }

    /// <summary>Throws if a column that would be read as categories looks like text.</summary>
    public static void RefuseFreeText(string column, List<string> values)
    {
        if (Prose.IsTextColumn(column, values))
        {
            var name = Excerpt.Of(column);
            throw BinSketchException.Invalid(
                $"The table has no column 'text', and '{name}' looks like free text. Set "
                    + $"textColumn={name} to compare its words, or categories=true to compare whole cells."
            );
        }
    }

    private static bool NamesAColumn(Row row, ImportOptions options) =>
        options
            .MetadataColumns.Append(options.IdColumn)
            .Append(options.TextColumn)
            .Any(name =>
                name is not null && !Prose.IsNumber(name) && row.Cells.Any(cell => ColumnName.Same(cell, name))
            );

    private static void CheckCategories(Columns columns, List<Row> body, ImportOptions options, List<string> notes)
    {
        var categories = Enumerable.Range(0, columns.Names.Length).Where(columns.IsCategory).ToList();
        if (categories.Count == 0)
        {
            throw BinSketchException.Invalid(
                "The table has no column left for features. "
                    + "Name one in 'textColumn', or take one out of 'metadataColumns'."
            );
        }

        foreach (var column in options.Categories ? [] : categories)
        {
            RefuseFreeText(columns.Names[column], TableSample.Values(body, column));
        }

        if (!options.Categories)
        {
            notes.Add(CategoriesNote);
        }

        if (columns.HasRowNumbers)
        {
            notes.Add("The first column has no name, so it was kept as metadata. Set idColumn=1 if it holds the ids.");
        }
    }
}

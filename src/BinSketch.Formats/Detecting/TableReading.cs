using BinSketch.Formats.Readers;
using BinSketch.Formats.Sets;

namespace BinSketch.Formats.Detecting;

/// <summary>
/// Gives the columns of any file their meaning: texts, categories, lists, bits, or a row for each item.
/// </summary>
/// <param name="probe">The file.</param>
/// <param name="open">Makes a reader that takes the columns as some options say.</param>
internal sealed class TableReading(Probe probe, Func<ImportOptions, IRecordReader> open)
{
    /// <summary>Returns the reader, and the format bits or long if that is what the columns mean.</summary>
    public (IRecordReader Reader, FileFormat? Meaning) Open(ImportOptions stated)
    {
        var options = stated.Format is FileFormat.Bits or FileFormat.Long || stated.Categories ? stated : Guess(stated);
        return options.Format switch
        {
            FileFormat.Bits => (new BitsReader(RequireFeatures(open(ForBits(options)))), FileFormat.Bits),
            FileFormat.Long => (
                new LongReader(open(ForLong(options)), probe.Limits, probe.ScratchDirectory),
                FileFormat.Long
            ),
            _ when options.ItemsColumn is not null => (new ItemsReader(open(options), probe.Cancellation), null),
            _ => (RequireFeatures(open(options)), null),
        };
    }

    private static IRecordReader RequireFeatures(IRecordReader reader) =>
        reader is Json.JsonReader
        || reader.Columns.Any(column => column.Role is ColumnRole.Text or ColumnRole.Items or ColumnRole.Category)
            ? reader
            : throw BinSketchException.Invalid(
                $"The table has no column left for features. Name one in {Option("textColumn")}, or take one out of "
                    + $"{Option("metadataColumns")}."
            );

    private static List<string> NamesOf(IRecordReader reader, ColumnRole role) =>
        [.. reader.Columns.Where(column => column.Role == role).Select(column => column.Name)];

    private static List<ColumnSample> CategoriesOf(IRecordReader reader, List<Document> sample)
    {
        var rows = sample.ConvertAll(document =>
            (document.Content.Categories ?? []).DistinctBy(cell => cell.Key).ToDictionary()
        );
        return NamesOf(reader, ColumnRole.Category)
            .ConvertAll(name => new ColumnSample(name, [.. rows.Select(row => row.GetValueOrDefault(name) ?? "")]));
    }

    private ImportOptions Guess(ImportOptions options)
    {
        var reader = open(options);
        if (options is { ItemsColumn: { } items, Format: null })
        {
            var cells = Sampling
                .Of(reader, probe.Cancellation)
                .Select(document => document.Content.Text ?? string.Join(' ', document.Content.Tokens ?? []));
            return new ColumnSample(items, [.. cells]).BitStringLength > 0
                ? options with
                {
                    Format = FileFormat.Bits,
                }
                : options;
        }

        if (NamesOf(reader, ColumnRole.Category) is [])
        {
            return options;
        }

        var sample = Sampling.Of(reader, probe.Cancellation);
        var id = NamesOf(reader, ColumnRole.Id) is [var name]
            ? new ColumnSample(name, [.. sample.Select(document => document.Id!)])
            : null;
        var columns = CategoriesOf(reader, sample);
        var isMovieLens = reader.Layout.Delimiter == "::" && (options.Delimiter is not null || columns[0].HoldsNumbers);
        return new RoleGuesser(id, columns, options, probe.Notes).Guess(isMovieLens);
    }

    /// <summary>Columns that hold neither bits nor counts, such as names and labels, become metadata.</summary>
    private ImportOptions ForBits(ImportOptions options)
    {
        if (options.ItemsColumn is not null)
        {
            return options;
        }

        var asCategories = options with { Categories = true };
        var reader = open(asCategories);
        var columns = CategoriesOf(reader, Sampling.Of(reader, probe.Cancellation));
        if (
            columns.Find(column =>
                column.BitStringLength > 0
                || (
                    columns.Count == 1
                    && column.Values.Exists(value => value.Length > 1 && Wire.Json.BitStrings.Length(value) > 1)
                )
            ) is
            { } strings
        )
        {
            return options with { ItemsColumn = strings.Name };
        }

        var others = columns.Where(column => !HoldsFlags(column)).Select(column => column.Name).ToList();
        if (others.Count > 0)
        {
            probe.Notes.Add(
                NoticeCode.ColumnsGuessed,
                $"These columns are not true or false, so they were kept as metadata: {Messages.List(others)}."
            );
        }

        return asCategories with
        {
            MetadataColumns = [.. options.MetadataColumns, .. others],
        };

        // One mistyped cell is a bad row, and no reason to drop its column.
        static bool HoldsFlags(ColumnSample column) =>
            10 * column.Values.Count(value => BitsReader.ValueOf(value) is null) <= column.Values.Count
            && (!column.HoldsNumbers || column.HoldsBits || 3 * column.Zeros >= column.Values.Count);
    }

    /// <summary>
    /// The id is by default the first column, and the item the next. Others belong to one row, and are left out.
    /// </summary>
    private ImportOptions ForLong(ImportOptions options)
    {
        var reader = open(options with { Categories = options.ItemsColumn is null });
        var free = options.ItemsColumn is null
            ? NamesOf(reader, ColumnRole.Category)
            : NamesOf(reader, ColumnRole.Metadata);
        free.RemoveAll(name => options.MetadataColumns.Any(kept => ColumnName.Same(kept, name)));
        var id = options.IdColumn ?? NamesOf(reader, ColumnRole.Id).Concat(free).FirstOrDefault();
        free.Remove(id ?? "");
        var items = options.ItemsColumn
            ?? free.Find(name => new ColumnSample(name, []).IsNamedAsItem)
            ?? free.FirstOrDefault();
        if (id is null || items is null)
        {
            throw BinSketchException.Invalid(
                $"The {Option("format")} long needs two columns. Name them in {Option("idColumn")} and "
                    + $"{Option("itemsColumn")}, or set {Option("delimiter")}."
            );
        }

        if (free.Remove(items) && free.Count > 0)
        {
            probe.Notes.Add(
                NoticeCode.ColumnsGuessed,
                $"The ids were taken from '{Messages.List([id])}', and the items from '{Messages.List([items])}'. "
                    + $"Set {Option("idColumn")} and {Option("itemsColumn")} for others."
            );
        }

        return options with
        {
            IdColumn = id,
            ItemsColumn = items,
            IgnoreColumns = [.. options.IgnoreColumns, .. free],
        };
    }
}

using BinSketch.Formats.Decoding;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Detecting;

/// <summary>Chooses a file's format, and makes its reader.</summary>
internal sealed class Detector(TextFile file, ImportOptions options, List<string> notes, CancellationToken cancellation)
{
    private LineSample? _lines;
    private TableSample? _table;

    private LineSample Lines => _lines ??= new(file, cancellation);

    private TableSample Table => _table ??= TableDetector.Sample(file, Lines, options, cancellation);

    /// <summary>
    /// Returns the format and its reader. A dump has no reader here, as it holds sketches rather than records.
    /// </summary>
    public (FileFormat Format, IRecordReader? Reader) Detect(string? fileName, string scratchDirectory)
    {
        var dump = StructuredFormats.IsDump(file.Head(256));
        var format = options.Format ?? (dump ? FileFormat.Dump : DetectFormat(Extension(fileName)));
        if (!Enum.IsDefined(format))
        {
            throw BinSketchException.Invalid(
                $"{(int)format} is no format. Choose one of {string.Join(", ", EnumNames.Of<FileFormat>())}."
            );
        }

        if (dump && format is FileFormat.Json or FileFormat.Jsonl)
        {
            throw BinSketchException.Invalid("The file is a dump. Remove 'format', or set format=dump.");
        }

        if (!dump && format is FileFormat.Dump)
        {
            throw BinSketchException.Invalid(
                """The file is not a dump, which starts with {"binsketchDump". """
                    + "Remove 'format', or export the collection again."
            );
        }

        if (!dump && IsBlank())
        {
            return (format, new BlankReader());
        }

        OptionCheck.Validate(options, format);
        RequireKeptColumns(format);
        return (format, CreateReader(format, scratchDirectory));
    }

    private IRecordReader? CreateReader(FileFormat format, string scratchDirectory) =>
        format switch
        {
            FileFormat.Jsonl => new JsonLinesReader(file, options, cancellation),
            FileFormat.Json => new JsonArrayReader(file, options, cancellation),
            FileFormat.Csv => TableDetector.Reader(file, Table, options, notes),
            FileFormat.Baskets => Baskets(),
            FileFormat.Lines => new TextLinesReader(file),
            FileFormat.Libsvm => new LibsvmReader(file),
            FileFormat.Docword => new MatrixReader(
                file,
                MatrixHeader.ReadDocword,
                transpose: false,
                scratchDirectory,
                cancellation
            ),
            FileFormat.Mtx => MatrixMarket(scratchDirectory),
            _ => null,
        };

    private static string Extension(string? fileName)
    {
        var name = fileName?.ToLowerInvariant() ?? "";
        return Path.GetExtension(Compressions.WithoutExtension(name));
    }

    /// <summary>A table checks its own columns, and any JSON record may have any field.</summary>
    private void RequireKeptColumns(FileFormat format)
    {
        if (format is FileFormat.Csv or FileFormat.Json or FileFormat.Jsonl or FileFormat.Dump)
        {
            return;
        }

        foreach (var name in file.Limits.KeptColumns)
        {
            ColumnName.RequireKept(name, format == FileFormat.Libsvm ? LibsvmReader.Columns : []);
        }
    }

    private bool IsBlank()
    {
        using var lines = file.OpenLines(cancellation);
        return !lines.MoveToContent();
    }

    private FileFormat DetectFormat(string extension)
    {
        if (IsBlank())
        {
            return FileFormat.Lines;
        }

        var format = StructuredFormats.Detect(Lines)
            ?? extension switch
            {
                ".jsonl" or ".ndjson" when !Table.HasNamedColumns => FileFormat.Jsonl,
                ".json" when !Table.HasNamedColumns => FileFormat.Json,
                ".mtx" => FileFormat.Mtx,
                _ => PlainFormats.Detect(Lines, Table, options, extension),
            };
        if (format is FileFormat.Lines)
        {
            notes.Add("Each line was read as a text. Set 'format' if the lines are baskets or the rows of a table.");
        }

        return format;
    }

    private IRecordReader Baskets()
    {
        var stated = options.Delimiter is not null || TableDetector.Declared(Lines) is not null;
        var splitsOnSpace = stated
            ? Table.Dialect.Delimiter == ' '
            : Lines.IsNumeric || Table.Dialect.Delimiter == Dialect.None;
        if (splitsOnSpace)
        {
            using var lines = file.OpenLines(cancellation);
            while (lines.MoveToContent() && SpacedBasketReader.IsPlainComment(lines.Trimmed))
            {
                // A header is the first line that is not a comment.
            }

            return new SpacedBasketReader(file, Lines.IsNumeric, stated, options.Header is true ? lines.Number : 0);
        }

        if (!stated && Table.SplitShare < 0.2)
        {
            throw BinSketchException.Invalid(
                "Only a few lines have "
                    + $"'{Table.Dialect.Delimiter.ToString().Replace("\t", "tab", StringComparison.Ordinal)}' "
                    + "between their items. Set 'delimiter' to that, or to space."
            );
        }

        if (
            options.Header is null
            && Table.Rows is [{ UsedWidth: 1 } first, var second, ..]
            && second.Line > first.LastLine + 1
        )
        {
            notes.Add($"Line {first.Line} was read as a basket. Set header=true if it is a title.");
        }

        var header = options.Header is true
            ? Table.Rows.Find(row => !row.Cells[0].StartsWith("# ", StringComparison.Ordinal))
            : null;
        return new DelimitedBasketReader(
            file,
            header is null ? Table.Dialect : Table.Dialect with { SkippedLines = header.LastLine }
        );
    }

    private MatrixReader MatrixMarket(string scratchDirectory)
    {
        var reader = new MatrixReader(
            file,
            MatrixHeader.ReadMatrixMarket,
            options.Transpose,
            scratchDirectory,
            cancellation
        );
        if (!options.Transpose && !reader.Header.Mirrored)
        {
            notes.Add(
                $"The {reader.Header.Rows:N0} rows were read as the documents. "
                    + $"Set transpose=true if they are the {reader.Header.Columns:N0} columns."
            );
        }

        return reader;
    }
}

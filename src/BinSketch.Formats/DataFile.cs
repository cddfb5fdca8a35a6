using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Matrices;
using BinSketch.Formats.Parquet;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats;

/// <summary>
/// A file of documents whose encoding and format are known. This is the project's entry point. It is not thread-safe.
/// </summary>
internal sealed class DataFile
{
    private readonly TextFile? _text;
    private readonly IRecordReader? _reader;
    private readonly string _numberPrefix;
    private readonly Previews? _previews;

    private DataFile(
        TextFile? text,
        FileFormat format,
        IRecordReader? reader,
        string numberPrefix,
        Previews? previews,
        IReadOnlyList<string> notes
    )
    {
        _text = text;
        Format = format;
        _reader = reader;
        _numberPrefix = numberPrefix;
        _previews = previews;
        Notes = notes;
    }

    public FileFormat Format { get; }

    /// <summary>How the file as a whole is compressed, judged by its content.</summary>
    public Compression Compression { get; private init; }

    /// <summary>The prefix of the ids that are made from record numbers; empty if the file has ids.</summary>
    public string IdPrefix => _reader is { HasIds: false } ? _numberPrefix : "";

    /// <summary>
    /// Messages about detections that might surprise the user, each with the parameter that overrides it. Reading may
    /// add more.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    private TextFile Text => _text ?? throw new InvalidOperationException("A Parquet file is not text.");

    /// <summary>
    /// Detects how to read a file, and throws a <see cref="BinSketchException"/> if it is ambiguous or unreadable.
    /// </summary>
    /// <param name="file">
    /// Seekable, and perhaps compressed. It stays the caller's, and must stay open and unchanged.
    /// </param>
    /// <param name="options">The caller's choices, which override detection.</param>
    /// <param name="limits">The largest content and record.</param>
    /// <param name="scratchDirectory">Where the entries of an unsorted matrix are sorted.</param>
    /// <param name="fileName">A hint, used only where the content leaves a choice.</param>
    /// <param name="cancellation">Stops the pass over the file.</param>
    public static DataFile Open(
        Stream file,
        ImportOptions options,
        ReadLimits limits,
        string scratchDirectory,
        string? fileName,
        CancellationToken cancellation
    )
    {
        var notes = new List<string>();
        var (text, format, reader, hash) = Detect(
            file,
            options,
            limits,
            scratchDirectory,
            fileName,
            notes,
            cancellation
        );
        if (options.IdPrefix is { Length: > 0 } && reader is not { HasIds: false })
        {
            throw BinSketchException.Invalid(
                "'idPrefix' is put before record numbers, and this file has ids of its own. Remove it."
            );
        }

        if (options.Preview && format == FileFormat.Dump)
        {
            notes.Add("A dump holds no content, so it has only the previews that it was exported with.");
        }

        var defaultPrefix = $"{hash >> 16:x12}{(options.Transpose ? "t" : "")}-";
        var previews = options.Preview ? new Previews(notes) : null;
        return new(text, format, reader, options.IdPrefix ?? defaultPrefix, previews, notes)
        {
            Compression = Compressions.OfContent(file),
        };
    }

    /// <summary>
    /// Streams the records from the start. A bad record is returned with its error. An error that makes the rest of the
    /// file unreadable is thrown, and names its line.
    /// </summary>
    public IEnumerable<FileRecord> Read(CancellationToken cancellation)
    {
        var records = _reader?.Read(_numberPrefix, cancellation)
            ?? throw new InvalidOperationException($"A dump is read through {nameof(OpenUtf8)}.");
        return _previews is null ? records : records.Select(_previews.AddTo);
    }

    /// <summary>
    /// Prepares to write the file without some records. Throws a <see cref="BinSketchException"/> if the other records
    /// could not be kept unchanged.
    /// </summary>
    public Rewriter OpenRewriter(CancellationToken cancellation) =>
        _reader switch
        {
            null => throw new InvalidOperationException("A dump has no records to leave out."),
            ParquetReader parquet => new ParquetRewriter(parquet.File),
            _ => new TextRewriter(Text, Format, _reader, CutterFor(_reader), cancellation),
        };

    /// <summary>The decompressed, decoded content from its start, without a byte-order mark.</summary>
    public Stream OpenUtf8() => Text.OpenUtf8();

    private static ICutter CutterFor(IRecordReader reader) =>
        reader switch
        {
            MatrixReader matrix => new MatrixCutter(matrix),
            JsonArrayReader => new JsonCutter(),
            _ => new LineCutter(),
        };

    private static (TextFile? Text, FileFormat Format, IRecordReader? Reader, ulong Hash) Detect(
        Stream file,
        ImportOptions options,
        ReadLimits limits,
        string scratchDirectory,
        string? fileName,
        List<string> notes,
        CancellationToken cancellation
    )
    {
        if (ParquetDetector.IsParquet(file, options, limits))
        {
            var parquet = new ParquetFile(file, limits, scratchDirectory, cancellation);
            var rows = ParquetDetector.Reader(parquet, options, notes, cancellation);

            // The hash takes a pass over every column, and serves only to make ids.
            var needsHash = !rows.HasIds && options.IdPrefix is null;
            return (null, FileFormat.Parquet, rows, needsHash ? parquet.Hash(cancellation) : 0);
        }

        var text = new TextFile(file, options.Encoding, limits, notes, cancellation);
        var (format, reader) = new Detector(text, options, notes, cancellation).Detect(fileName, scratchDirectory);
        return (text, format, reader, text.Hash);
    }
}

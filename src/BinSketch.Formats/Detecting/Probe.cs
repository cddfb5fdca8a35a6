using BinSketch.Formats.Columnar;
using BinSketch.Formats.Decoding;

namespace BinSketch.Formats.Detecting;

/// <summary>
/// A file whose format is being detected. Each view of it is made when it is first asked for. Readers must not keep it,
/// as its samples are large.
/// </summary>
internal sealed class Probe(
    Stream file,
    string? name,
    ImportOptions options,
    ReadLimits limits,
    string scratchDirectory,
    CancellationToken cancellation
)
{
    private FileFormat? _plainFormat;

    public Stream File => file;

    public ImportOptions Options => options;

    public ReadLimits Limits => limits;

    public string ScratchDirectory => scratchDirectory;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Null unless the file was found in a folder of records.</summary>
    public Shard? Shard { get; init; }

    public List<Notice> Notes { get; private init; } = [];

    /// <summary>In lower case, and without that of a compression; may be empty.</summary>
    public string Extension =>
        field ??= Path.GetExtension(Compressions.ContentName(file, name ?? "")).ToLowerInvariant();

    /// <summary>The first bytes inside any compression; none for a workbook, which is a zip of many files.</summary>
    public byte[] Head => field ??= Workbooks.Workbook.Matches(file, limits) ? [] : ReadHead();

    /// <summary>Throws if the file is no text.</summary>
    public TextFile Text => field ??= OpenText();

    public LineSample Lines => field ??= new(Text, cancellation);

    /// <summary>The first rows, cut at the likeliest delimiter.</summary>
    public TableSample Table => field ??= Dialects.Sample(Text, Lines, options, cancellation);

    /// <summary>A table, baskets or lines. Throws if the file is ambiguous.</summary>
    public FileFormat PlainFormat => _plainFormat ??= PlainFormats.Detect(Lines, Table, options, Extension);

    /// <summary>Starts over with other options, and takes back the notes so far.</summary>
    public Probe Again(ImportOptions otherOptions, ReadLimits otherLimits)
    {
        Notes.Clear();
        return new(file, name, otherOptions, otherLimits, scratchDirectory, cancellation) { Notes = Notes };
    }

    public bool IsBlank()
    {
        using var lines = Text.OpenLines(cancellation);
        return !lines.MoveToContent();
    }

    private byte[] ReadHead()
    {
        using var content = new ContentStream(file, limits);
        var head = new byte[64];
        return head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private TextFile OpenText()
    {
        var text = new TextFile(file, options.Encoding, limits, Notes, cancellation);
        if (options.Format != FileFormat.Lines)
        {
            text.HideFence(cancellation);
        }

        if (text.HasFence)
        {
            Notes.Add(
                NoticeCode.FormatGuessed,
                $"The Markdown fence around the content was skipped. Set {Set("format", "lines")} if each line is a "
                    + $"text."
            );
        }

        return text;
    }
}

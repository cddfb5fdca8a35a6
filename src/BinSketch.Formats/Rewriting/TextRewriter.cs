using BinSketch.Formats.Decoding;
using BinSketch.Formats.Readers;

namespace BinSketch.Formats.Rewriting;

/// <summary>Writes a text file again without some of its records, and otherwise byte for byte.</summary>
internal sealed class TextRewriter : Rewriter
{
    private readonly TextFile _file;
    private readonly ICutter _cutter;
    private readonly IRecordReader _reader;
    private readonly LineLayout _layout;

    public TextRewriter(
        TextFile file,
        FileFormat format,
        IRecordReader reader,
        ICutter cutter,
        CancellationToken cancellation
    )
        : base(format)
    {
        file.RequireReversible(cancellation);
        _file = file;
        _cutter = cutter;
        _reader = reader;
        _layout = reader.Layout;
        IsBlank = reader is BlankReader;
    }

    public override bool IsBlank { get; }

    /// <summary>Null if the format's texts cannot be replaced.</summary>
    public ITextEditor? Editor { get; init; }

    public override void Write(Stream target, IEnumerable<RecordPlace> dropped, CancellationToken cancellation) =>
        _file.Encode(target, utf8 => WriteUtf8(utf8, _reader.RowsOf(dropped, cancellation), cancellation));

    protected override void CheckText(CancellationToken cancellation)
    {
        if (Editor is null)
        {
            base.CheckText(cancellation);
        }
        else
        {
            Editor.RequireEditableText(cancellation);
        }
    }

    protected override string? Mismatch(Rewriter next)
    {
        var other = (TextRewriter)next;
        if (_cutter is not (LineCutter or ExtentCutter))
        {
            return $"files in the format {FormatName} cannot follow each other";
        }

        if (_file.EncodingName != other._file.EncodingName)
        {
            return $"their encodings are {_file.EncodingName} and {other._file.EncodingName}";
        }

        return _file.HasFence || other._file.HasFence
            ? "one is inside a Markdown fence"
            : _layout.Mismatch(other._layout);
    }

    protected override void Join(Stream target, IReadOnlyList<JoinedFile> parts, CancellationToken cancellation) =>
        _file.Encode(target, utf8 =>
        {
            for (var i = 0; i < parts.Count; i++)
            {
                var part = (TextRewriter)parts[i].Rewriter;
                part.Append(utf8, parts[i].Dropped, withHeader: i == 0, withFooter: i == parts.Count - 1, cancellation);
            }
        });

    private void Append(
        Stream utf8,
        IEnumerable<RecordPlace> dropped,
        bool withHeader,
        bool withFooter,
        CancellationToken cancellation
    )
    {
        var leftOut = _reader.RowsOf(dropped, cancellation);
        if (!withHeader && _layout.HeaderLines > 0)
        {
            leftOut = leftOut.Prepend(new(0, 1, _layout.HeaderLines));
        }

        if (!withFooter && _layout.FooterLine > 0)
        {
            leftOut = leftOut.Append(new(int.MaxValue, _layout.FooterLine, long.MaxValue));
        }

        using var written = new CountingWriter(utf8);
        WriteUtf8(written, leftOut, cancellation);
        if (written.LastByte is not (null or (byte)'\n' or (byte)'\r'))
        {
            utf8.Write(LineEnding());
        }

        if (!withFooter && _layout.NeedsGap && written.LastByte is not null)
        {
            utf8.Write(LineEnding());
        }
    }

    private ReadOnlySpan<byte> LineEnding() => _file.Head(1 << 16).AsSpan().IndexOf("\r\n"u8) >= 0 ? "\r\n"u8 : "\n"u8;

    private IEnumerable<Replacement> Replacements(CancellationToken cancellation) =>
        (Edits, Filler) switch
        {
            (null, ITextFiller filler) => filler.Replacements(cancellation),
            (null, _) => [],
            (_, { Fills.Count: > 0 }) => throw new InvalidOperationException("A file has both edits and fills."),
            _ => Editor?.Replacements(Edits, cancellation) ?? [],
        };

    private void WriteUtf8(Stream utf8, IEnumerable<RecordPlace> dropped, CancellationToken cancellation)
    {
        using var replacements = Replacements(cancellation).GetEnumerator();
        using var source = _file.OpenVerbatim();
        var splicer = new Splicer(source, utf8, cancellation) { Replacements = replacements };
        _cutter.Cut(_file, [.. dropped.OrderBy(place => place.Number)], splicer, cancellation);
        splicer.Finish();
    }
}

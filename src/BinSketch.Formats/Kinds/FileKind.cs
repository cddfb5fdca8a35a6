using BinSketch.Formats.Decoding;
using BinSketch.Formats.Detecting;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Formats.Kinds;

/// <summary>How one file is read, and written again.</summary>
/// <param name="Format">The format that is reported.</param>
/// <param name="Reader">Null for a dump, which holds sketches rather than records.</param>
/// <param name="OpenRewriter">Throws if the file cannot be written again.</param>
/// <param name="Hash">Hashes the content, for the ids of a file that has none.</param>
/// <param name="Text">Null for a binary format.</param>
internal sealed record Reading(
    FileFormat Format,
    IRecordReader? Reader,
    Func<CancellationToken, Rewriter> OpenRewriter,
    Func<CancellationToken, ulong> Hash,
    TextFile? Text = null
)
{
    /// <summary>All the rows of a delimited file or a sheet; null for any other format.</summary>
    public SourceTable? Grid { get; init; }

    /// <summary>Without a cutter, a record is removed with its lines.</summary>
    public static Reading OfText(
        TextFile text,
        FileFormat format,
        IRecordReader? reader,
        Func<ICutter>? cutter = null,
        Filler? filler = null,
        ITextEditor? editor = null
    ) =>
        new(
            format,
            reader,
            cancellation => new TextRewriter(text, format, reader!, cutter?.Invoke() ?? new LineCutter(), cancellation)
            {
                Filler = filler,
                Editor = editor,
            },
            _ => text.Hash,
            text
        );
}

/// <summary>
/// All that is known of one format: how it is recognised, which parameters it takes, and how it is read.
/// </summary>
/// <param name="format">Its name.</param>
/// <param name="parameters">Those of the options with <see cref="Applies.ToSomeFormats"/> that it takes.</param>
internal abstract class FileKind(FileFormat format, params string[] parameters)
{
    /// <summary>The options that every format with columns takes.</summary>
    protected static readonly string[] OnColumns =
    [
        .. ImportFields.ThatApply(Applies.ToColumns).Select(option => option.Name),
    ];

    public FileFormat Format => format;

    public string[] Parameters => parameters;

    /// <summary>Extensions that suggest the format, where the content shows none.</summary>
    public virtual string[] Extensions => [];

    /// <summary>The formats that may be stated for a file of this kind, and then say what its rows mean.</summary>
    public virtual FileFormat[] Meanings => [];

    /// <summary>The columns of a format that has fixed ones; null if each file names its own.</summary>
    public virtual string[]? FixedColumns => Parameters.Contains("metadataColumns") ? null : [];

    /// <summary>Whether the first bytes prove the format, whichever is stated.</summary>
    public virtual bool HasSignature(Probe probe) => false;

    /// <summary>Whether a text that is not blank looks like the format.</summary>
    public virtual bool Recognises(Probe probe) => false;

    public abstract Reading Open(Probe probe);
}

namespace BinSketch;

/// <summary>A record that could not be read.</summary>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Message">The cause and the fix.</param>
public sealed record ImportError(long Line, string Message)
{
    /// <inheritdoc cref="Notice.Code"/>
    public string Code
    {
        get => field ?? Wording.NameOf(NoticeCode.BadRecord);
        init;
    }

    /// <inheritdoc cref="Notice.Remedies"/>
    public IReadOnlyList<Remedy> Remedies
    {
        get => field ?? [];
        init;
    }

    /// <inheritdoc cref="Notice.Template"/>
    public string? Template { get; init; }

    internal Notice Notice => new(Code, Message, Remedies, Template, Line > 0 ? Line : null);

    /// <summary>Compares the lines and the messages, from which the rest follows.</summary>
    public bool Equals(ImportError? other) => other is not null && Line == other.Line && Message == other.Message;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Line, Message);

    internal static ImportError Of(long line, Wording message)
    {
        var cause = Notice.Of(NoticeCode.BadRecord, message);
        return new(line, cause.Message) { Remedies = cause.Remedies, Template = cause.Template };
    }

    internal ImportError Worded(Func<Notice, Notice> word) => this with { Message = word(Notice).Message };
}

/// <summary>What an import stored, and how it read the file.</summary>
public sealed record ImportResult
{
    /// <summary>The format that the file was read as.</summary>
    public required FileFormat Format { get; init; }

    /// <summary>The number of documents whose id was new.</summary>
    public required long Created { get; init; }

    /// <summary>The number of documents that took the place of one with the same id.</summary>
    public required long Replaced { get; init; }

    /// <summary>The number of records that were left out, as bad or as near-copies.</summary>
    public required long Skipped { get; init; }

    /// <summary>How many of the skipped records were near-copies.</summary>
    public long Duplicates { get; init; }

    /// <summary>
    /// What stands before the record number in the ids that the import made; empty if the file has its own.
    /// </summary>
    public required string IdPrefix { get; init; }

    /// <summary>The first 1,000 bad records.</summary>
    public required IReadOnlyList<ImportError> Errors { get; init; }

    /// <summary>
    /// What was detected and might be a surprise, such as a legacy encoding, each with the parameter that overrides it.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The <see cref="Notes"/> with their codes and remedies.</summary>
    public IReadOnlyList<Notice> Notices
    {
        get => field ?? [];
        init;
    }

    /// <summary>What each of the first 1,000 columns was read as; none if the format has no columns.</summary>
    public IReadOnlyList<FileColumn> Columns { get; init; } = [];
}

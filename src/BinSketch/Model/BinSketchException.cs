namespace BinSketch;

/// <summary>Why a request was refused.</summary>
public enum ErrorKind
{
    /// <summary>The input is malformed or out of range.</summary>
    Invalid,

    /// <summary>The document or collection does not exist.</summary>
    NotFound,

    /// <summary>The request contradicts what is stored.</summary>
    Conflict,

    /// <summary>The input is past a size limit.</summary>
    TooLarge,

    /// <summary>The store cannot do the work now; the same request may succeed later.</summary>
    Unavailable,

    /// <summary>Too much work is under way; the same request may succeed later.</summary>
    Busy,
}

/// <summary>A refused request. The message names the cause and the fix, and nothing was stored.</summary>
public sealed class BinSketchException : Exception
{
    internal BinSketchException(ErrorKind kind, Wording message, Exception? cause = null)
        : this(kind, Notice.Of((NoticeCode)kind, message), cause) { }

    internal BinSketchException(ErrorKind kind, Notice notice, Exception? cause = null)
        : base(notice.Message, cause)
    {
        Kind = kind;
        Notice = notice;
    }

    /// <summary>Why the request was refused.</summary>
    public ErrorKind Kind { get; }

    /// <summary>The message with all that a program can read of it.</summary>
    public Notice Notice { get; }

    /// <inheritdoc cref="Notice.Code"/>
    public string Code => Notice.Code;

    /// <inheritdoc cref="Notice.Remedies"/>
    public IReadOnlyList<Remedy> Remedies => Notice.Remedies;

    internal static BinSketchException Invalid(Wording message) => new(ErrorKind.Invalid, message);

    internal static BinSketchException Invalid(NoticeCode code, Wording message) =>
        new(ErrorKind.Invalid, Notice.Of(code, message));

    internal static BinSketchException NotFound(Wording message) => new(ErrorKind.NotFound, message);

    /// <summary>The same error with its place in front, such as "Document 3".</summary>
    internal BinSketchException At(string place) => new(Kind, $"{place}: {Notice}", InnerException);

    /// <summary>The same error, for a caller that takes one of its options under another name.</summary>
    internal BinSketchException Renaming(string option, string name)
    {
        Remedy[] remedies = [.. Remedies.Select(each => each.Option == option ? each with { Option = name } : each)];
        var renamed = new Notice(Code, Message, remedies, Notice.Template, Notice.Line);
        return new(Kind, renamed.Worded(remedy => remedy.AsParameter()), InnerException);
    }
}
